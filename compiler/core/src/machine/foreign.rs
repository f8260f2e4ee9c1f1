//! Calls that leave the machine: the runtime's services, and a few functions of the C library.

use super::End;
use super::heap::Value;
use super::primitives::narrow;
use super::step::{Control, Machine, Running};
use crate::ir::CFunction;
use lhc_rt_services::{Argument, Outcome, Service};

/// Safe Rust cannot call C by name, so the machine knows the commonest pure functions itself.
fn c_library(symbol: &str, args: &[Value]) -> Option<Value> {
    use Value::{Double, Word};
    Some(match (symbol, args) {
        ("abs" | "labs" | "llabs", &[Word(a)]) => Word(a.wrapping_abs()),
        ("toupper", &[Word(a)]) => Word(u8::try_from(a).map_or(a, |byte| byte.to_ascii_uppercase().into())),
        ("tolower", &[Word(a)]) => Word(u8::try_from(a).map_or(a, |byte| byte.to_ascii_lowercase().into())),
        ("pow", &[Double(a), Double(b)]) => Double(a.powf(b)),
        ("atan2", &[Double(a), Double(b)]) => Double(a.atan2(b)),
        ("hypot", &[Double(a), Double(b)]) => Double(a.hypot(b)),
        ("fmod", &[Double(a), Double(b)]) => Double(a % b),
        (_, &[Double(a)]) => Double(match symbol {
            "sin" => a.sin(),
            "cos" => a.cos(),
            "tan" => a.tan(),
            "asin" => a.asin(),
            "acos" => a.acos(),
            "atan" => a.atan(),
            "sinh" => a.sinh(),
            "cosh" => a.cosh(),
            "tanh" => a.tanh(),
            "exp" => a.exp(),
            "log" => a.ln(),
            "log2" => a.log2(),
            "log10" => a.log10(),
            "cbrt" => a.cbrt(),
            "sqrt" | "sqrtf" => a.sqrt(),
            "fabs" | "fabsf" => a.abs(),
            "floor" | "floorf" => a.floor(),
            "ceil" | "ceilf" => a.ceil(),
            "round" | "roundf" => a.round(),
            "trunc" | "truncf" => a.trunc(),
            _ => return None,
        }),
        _ => return None,
    })
}

impl<'a> Machine<'a> {
    pub fn service(&mut self, service: Service) -> Option<Control<'a>> {
        let arrays: Vec<Option<usize>> = self.values.iter().map(|&value| self.byte_array(value)).collect();
        let argument = |(value, array): (&Value, Option<usize>)| match *value {
            Value::Word(word) => Some(Argument::Word(word)),
            Value::Double(double) => Some(Argument::Double(double)),
            _ => Some(Argument::Bytes(&self.heap.bytes[array?])),
        };
        let arguments: Vec<Argument> = self.values.iter().zip(arrays).map(argument).collect::<Option<_>>()?;
        Some(match service.call(self.world, &arguments).ok()? {
            Outcome::Word(word) => Control::Return(Value::Word(word)),
            Outcome::Double(double) => Control::Return(Value::Double(double)),
            Outcome::Bytes(bytes) => {
                let address = self.heap.allocate_bytes(bytes);
                self.made(address)
            }
            Outcome::Unit(()) => {
                self.values.clear();
                Control::ReturnTuple
            }
        })
    }

    pub fn c_call(&self, function: &CFunction) -> Running<Option<Control<'a>>> {
        let args = function.params.iter().zip(&self.values).map(|(&param, &value)| narrow(param, value));
        let Some(args) = args.collect::<Option<Vec<Value>>>() else { return Ok(None) };
        match function.result.zip(c_library(&function.symbol, &args)) {
            Some((result, value)) => Ok(narrow(result, value).map(Control::Return)),
            None => {
                let message =
                    format!("the reference machine cannot call the C function `{}`", function.symbol);
                Err(Box::new(End::Unsupported(self.report(message).hint("use `lhc run` or `lhc build`"))))
            }
        }
    }
}
