//! Binary matrices up to cyclic shifts of rows and columns, and weaves.
