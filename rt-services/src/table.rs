//! The list of services, from which the compiler's table and the runtime's entry points are made.

/// Calls the macro `$make` with every service, as `Variant module::function(Kind, ..) -> Kind, Purity;`.
///
/// A `Pure` function takes just its arguments; an `Effect` one takes `&mut World` before them.
#[macro_export]
macro_rules! for_each_service {
    ($make:ident) => {
        $make! {
            Sin math::sin(Double) -> Double, Pure;
        }
    };
}

/// The Rust type of a service's argument or result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `i64`.
    Word,
    /// `f64`.
    Double,
    /// A byte array on the heap: `&[u8]` as an argument, a fresh `Vec<u8>` as a result.
    Bytes,
    /// No result.
    Unit,
}

/// Whether a service's result depends on its arguments alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purity {
    Pure,
    Effect,
}

/// How a service is named and called.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    /// The name in Core text and in `foreign import prim`.
    pub name: &'static str,
    pub params: &'static [Kind],
    pub result: Kind,
    pub purity: Purity,
}

macro_rules! define_table {
    ($($variant:ident $module:ident::$function:ident($($param:ident),*) -> $result:ident, $purity:ident;)*) => {
        /// A function of the runtime that compiled code may call.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Service { $($variant),* }

        impl Service {
            pub const ALL: &[Service] = &[$(Service::$variant),*];

            pub fn signature(self) -> Signature {
                match self {
                    $(Service::$variant => Signature {
                        name: concat!(stringify!($module), "_", stringify!($function), "#"),
                        params: &[$(Kind::$param),*],
                        result: Kind::$result,
                        purity: Purity::$purity,
                    }),*
                }
            }
        }
    };
}

for_each_service!(define_table);
