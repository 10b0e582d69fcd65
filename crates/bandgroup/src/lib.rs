//! Periodic infinite band matrices over M(3,F2).
