add_library(kill_at_rename MODULE kill_at_rename.c)
