"""From bytes to pages: archives, workbooks and text, and the means to part their lines into columns of cells."""
