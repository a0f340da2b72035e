"""Methods of the papers that DINX does not use: diphones, LVQ2 and durations."""
