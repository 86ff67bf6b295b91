"""Text and files to lists of integers and rows of cells. Nothing here knows a family."""
