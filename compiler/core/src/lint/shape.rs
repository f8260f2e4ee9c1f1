//! The representations of an expression's result.

use crate::ir::Rep;
use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    One(Rep),
    Tuple(Vec<Rep>),
}

impl Shape {
    pub const POINTER: Shape = Shape::One(Rep::Value);

    /// What evaluating an atom gives.
    pub fn evaluated(rep: Rep) -> Shape {
        if rep.is_pointer() { Shape::POINTER } else { Shape::One(rep) }
    }

    pub fn fits(&self, expected: &Shape) -> bool {
        match (self, expected) {
            (Shape::Tuple(given), Shape::Tuple(wanted)) => {
                given.len() == wanted.len() && given.iter().zip(wanted).all(|(rep, &it)| rep.fits(it))
            }
            _ => self == expected,
        }
    }

    /// The most exact shape that both fit.
    fn merge(&self, other: &Shape) -> Option<Shape> {
        let merged = match (self, other) {
            (Shape::Tuple(left), Shape::Tuple(right)) => {
                Shape::Tuple(left.iter().zip(right).map(|(&a, &b)| if a.fits(b) { b } else { a }).collect())
            }
            _ => self.clone(),
        };
        (self.fits(&merged) && other.fits(&merged)).then_some(merged)
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shape::One(Rep::Value) => write!(out, "a pointer"),
            Shape::One(rep) => write!(out, "a {rep:?}"),
            Shape::Tuple(reps) => write!(out, "an unboxed tuple of {reps:?}"),
        }
    }
}

/// What the context of an expression asks of it.
pub enum Expected {
    /// A function's body, of which no branch has given anything yet.
    Any,
    /// A function's body, with what its branches have given so far.
    Like(Shape),
    Exactly(Shape),
}

impl Expected {
    /// Takes one more branch into account, or says what it should have given.
    pub fn admit(&mut self, shape: &Shape) -> Result<(), Shape> {
        match self {
            Expected::Any => *self = Expected::Like(shape.clone()),
            Expected::Like(earlier) => *earlier = earlier.merge(shape).ok_or_else(|| earlier.clone())?,
            Expected::Exactly(wanted) if !shape.fits(wanted) => return Err(wanted.clone()),
            Expected::Exactly(_) => {}
        }
        Ok(())
    }

    pub fn into_shape(self) -> Option<Shape> {
        match self {
            Expected::Any => None,
            Expected::Like(shape) | Expected::Exactly(shape) => Some(shape),
        }
    }
}
