"""A recogniser of one speaker's diphones, with no pretrained encoder."""
