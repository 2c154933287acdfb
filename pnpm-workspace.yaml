packages:
  - packages/*
  - bench
  - examples
