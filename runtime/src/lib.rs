//! Start-up, faults, exceptions and statistics of compiled programs.
