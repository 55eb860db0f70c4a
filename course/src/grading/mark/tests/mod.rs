//! The rules of marking, on evidence that is written by hand.

mod examples;
mod goals;
mod outside_tests;
mod points;
mod properties;
mod secrecy;
mod unchecked;
