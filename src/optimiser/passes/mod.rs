//! The passes over a function. Each says what it needs and what it keeps.

pub mod address;
mod builder;
pub mod choose;
pub mod constants;
mod fold;
pub mod globals;
pub mod hoist;
pub mod induction;
pub mod inline;
pub mod lower;
mod numbering;
pub mod peel;
pub mod pin;
pub mod promote;
pub mod recursion;
mod regroup;
mod reshape;
pub mod rotate;
pub mod simplify;
pub mod sink;
pub mod specialise;
pub mod strength;
mod subscripts;
pub mod sweep;
pub mod unroll;
mod waiting;
