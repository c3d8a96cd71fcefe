"""From bytes to sheets: archives, workbooks and text, as columns of cells."""
