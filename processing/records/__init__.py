"""Getting records in and out."""
