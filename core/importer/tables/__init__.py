"""From a page to sheets: the row of titles, the captions around it and the blocks under it. Start with finder.py."""
