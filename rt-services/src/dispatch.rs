//! Calling a service that is chosen at run time, as the reference machine does.

use crate::{Service, World};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Argument<'a> {
    Word(i64),
    Double(f64),
    Bytes(&'a [u8]),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Word(i64),
    Double(f64),
    Bytes(Vec<u8>),
    Unit(()),
}

/// The arguments did not match the service's signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrongArguments(pub Service);

impl fmt::Display for WrongArguments {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let signature = self.0.signature();
        write!(formatter, "{} takes {:?}", signature.name, signature.params)
    }
}

impl std::error::Error for WrongArguments {}

macro_rules! invoke {
    (Pure, $world:ident, $function:path, $($argument:expr),*) => { $function($($argument),*) };
    (InPlace, $world:ident, $function:path, $($argument:expr),*) => { $function(crate::Owned, $($argument),*) };
    (Effect, $world:ident, $function:path, $($argument:expr),*) => { $function($world, $($argument),*) };
}

macro_rules! define_call {
    ($($variant:ident $module:ident::$function:ident($($param:ident),*) -> $result:ident, $purity:ident;)*) => {
        impl Service {
            /// Runs the service. A pure one ignores `world`.
            pub fn call(self, world: &mut World, arguments: &[Argument]) -> Result<Outcome, WrongArguments> {
                if arguments.len() != self.signature().params.len() {
                    return Err(WrongArguments(self));
                }
                let mut arguments = arguments.iter();
                Ok(match self {
                    $(Service::$variant => Outcome::$result(invoke!($purity, world, crate::$module::$function, $(
                        match arguments.next() {
                            Some(&Argument::$param(value)) => value,
                            _ => return Err(WrongArguments(self)),
                        }
                    ),*))),*
                })
            }
        }
    };
}

crate::for_each_service!(define_call);
