//! The IR as untyped Core, which reads back as the same program.

mod names;

use crate::ir::{
    Alt, Atom, Binding, Case, DataId, Expr, Inline, Join, Lit, Pattern, PrimOp, Program, Rep, Update, Var,
};
use names::{Namespace, constructor_stem, mark, variable_stem};

/// Beyond this column, braces take over from indentation, so that a dump stays linear in size.
const DEEPEST: usize = 100;

/// The whole of `program`.
pub fn print(program: &Program) -> String {
    let mut printer = Printer::new(program);
    printer.header();
    for global in &program.globals {
        printer.put("\n");
        printer.global(global);
    }
    printer.out
}

/// One of the top-level bindings of `program`.
pub fn print_global(program: &Program, global: &Binding) -> String {
    let mut printer = Printer::new(program);
    printer.global(global);
    printer.out
}

struct Printer<'a> {
    program: &'a Program,
    out: String,
    used: Vec<bool>,
    used_datas: Vec<bool>,
    names: Vec<Option<String>>,
    data_names: Vec<String>,
    con_names: Vec<String>,
    c_names: Vec<String>,
    globals: Namespace,
    locals: Namespace,
}

impl<'a> Printer<'a> {
    fn new(program: &'a Program) -> Self {
        let (mut used, mut used_datas) =
            (vec![false; program.vars.count()], vec![false; program.datas.len()]);
        for global in &program.globals {
            global.rhs.walk(&mut |expr| {
                expr.for_uses(|var| used[var.index()] = true);
                for_datas(program, expr, |data| used_datas[data.index()] = true);
            });
        }
        let (mut types, mut cons, mut globals) = <(Namespace, Namespace, Namespace)>::default();
        let claim = |space: &mut Namespace, name: &str, data: DataId| {
            let (stem, mark) = constructor_stem(name);
            if used_datas[data.index()] { space.claim(&stem, mark, None) } else { stem }
        };
        let data_name = |(id, data): (u32, &crate::ir::DataInfo)| {
            claim(&mut types, if data.name == "[]" { "List" } else { &data.name }, DataId(id))
        };
        let data_names = (0..).zip(&program.datas).map(data_name).collect();
        let con_names = program.cons.iter().map(|con| claim(&mut cons, &con.name, con.data)).collect();
        let c_stems = program.c_functions.iter().map(|it| variable_stem(&format!("c_{}", it.symbol)));
        let c_names = c_stems.map(|stem| globals.claim(&stem, "#", None)).collect();
        let mut names = vec![None; program.vars.count()];
        for var in program.globals.iter().map(|global| global.var).chain(program.imports.iter().copied()) {
            let stem = variable_stem(program.vars.name(var));
            names[var.index()] = Some(globals.claim(&stem, mark(program.vars[var].rep), None));
        }
        let (out, locals) = Default::default();
        Printer { program, out, used, used_datas, names, data_names, con_names, c_names, globals, locals }
    }

    fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn line(&mut self, indent: usize) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n(' ', indent.min(DEEPEST + 16)));
    }

    fn header(&mut self) {
        let program = self.program;
        self.put("{-# UNTYPED #-}\n");
        if program.mixes_types {
            self.put("{-# MIXED #-}\n");
        }
        for (word, vars) in
            [("ENTRY", program.entry.as_slice()), ("EXPORT", &program.exports), ("IMPORT", &program.imports)]
        {
            if !vars.is_empty() {
                self.put(&format!("{{-# {word}"));
                self.arguments(vars.iter().copied().map(Atom::Var));
                self.put(" #-}\n");
            }
        }
        self.put("\n");
        for (index, data) in program.datas.iter().enumerate().filter(|&(index, _)| self.used_datas[index]) {
            let constructor = |&con: &crate::ir::ConId| {
                let fields = program.con(con).fields.iter().map(|rep| match rep {
                    Rep::Lazy | Rep::Void => " _",
                    Rep::Value => " !_",
                    Rep::Word => " Word#",
                    Rep::Double => " Double#",
                });
                self.con_names[con.index()].clone() + &fields.collect::<String>()
            };
            let cons: Vec<String> = data.cons.iter().map(constructor).collect();
            let equals = if cons.is_empty() { "" } else { " = " };
            self.out += &format!("data {}{equals}{}\n", self.data_names[index], cons.join(" | "));
        }
        for (function, name) in program.c_functions.iter().zip(&self.c_names) {
            let params: String = function.params.iter().map(|param| format!("{param:?} -> ")).collect();
            let result = function.result.map_or("()".into(), |result| format!("{result:?}"));
            let pure = if function.pure { "pure " } else { "" };
            self.out += &format!("foreign {pure}\"{}\" {name} :: {params}{result}\n", function.symbol);
        }
    }

    fn global(&mut self, global: &Binding) {
        self.locals = Namespace::default();
        self.binding(global, 2);
        self.put("\n");
    }

    fn name(&mut self, var: Var) {
        let vars = &self.program.vars;
        let claim =
            || self.locals.claim(&variable_stem(vars.name(var)), mark(vars[var].rep), Some(&self.globals));
        self.out.push_str(self.names[var.index()].get_or_insert_with(claim));
    }

    /// A variable where a pattern binds it.
    fn binder(&mut self, var: Var) {
        match self.program.vars[var].rep {
            Rep::Void => self.put("void#"),
            _ if self.used[var.index()] => self.name(var),
            rep => {
                self.put("_");
                self.put(mark(rep));
            }
        }
    }

    fn binders(&mut self, vars: &[Var]) {
        for &var in vars {
            self.put(" ");
            self.binder(var);
        }
    }

    fn atom(&mut self, atom: Atom) {
        let text = match atom {
            Atom::Var(var) if self.program.vars[var].rep != Rep::Void => return self.name(var),
            Atom::Var(_) | Atom::Lit(Lit::Void) => "void#".into(),
            Atom::Lit(Lit::Filler) => "filler#".into(),
            Atom::Lit(Lit::Word(word)) => format!("{word}#"),
            Atom::Lit(Lit::Double(bits)) if f64::from_bits(bits).is_finite() => {
                format!("{:?}##", f64::from_bits(bits))
            }
            Atom::Lit(Lit::Double(bits)) => format!("{bits:#x}##"),
            Atom::Lit(Lit::Text(text)) => quote(&self.program.texts[text.index()]),
        };
        self.put(&text);
    }

    fn arguments(&mut self, atoms: impl IntoIterator<Item = Atom>) {
        for atom in atoms {
            self.put(" ");
            self.atom(atom);
        }
    }

    fn tuple<T: Copy>(&mut self, parts: &[T], part: fn(&mut Self, T)) {
        self.put("(#");
        for (index, &it) in parts.iter().enumerate() {
            self.put(if index == 0 { " " } else { ", " });
            part(self, it);
        }
        self.put(" #)");
    }

    /// Prints `expr` after a `=` or `->`: on the same line if it takes only one.
    fn right_side(&mut self, expr: &Expr, indent: usize) {
        if is_one_line(expr) || matches!(expr, Expr::Lambda(_)) {
            self.put(" ");
        } else {
            self.line(indent);
        }
        self.expr(expr, indent);
    }

    fn binding(&mut self, binding: &Binding, indent: usize) {
        self.inline_pragma(binding.var);
        if binding.update == Update::Once {
            self.put("{-# ONCE #-} ");
        }
        self.name(binding.var);
        let mut rhs = &binding.rhs;
        if let Expr::Lambda(lambda) = rhs
            && !lambda.one_shot
        {
            self.binders(&lambda.params);
            rhs = &lambda.body;
        }
        self.put(" =");
        self.right_side(rhs, indent);
    }

    fn inline_pragma(&mut self, var: Var) {
        self.put(match self.program.vars[var].inline {
            Inline::Auto => "",
            Inline::Always => "{-# INLINE #-} ",
            Inline::Never => "{-# NOINLINE #-} ",
        });
    }

    /// Prints `keyword`, a block of items and `in`. `item` is given the indentation for its later lines.
    fn local_block<T>(
        &mut self,
        keyword: &str,
        items: &[T],
        indent: usize,
        item: impl Fn(&mut Self, &T, usize),
    ) {
        let (braces, start, column) = (indent >= DEEPEST, self.out.len(), indent + keyword.len() + 1);
        self.put(keyword);
        self.put(if braces { " { " } else { " " });
        for (index, it) in items.iter().enumerate() {
            if index > 0 {
                self.put(if braces { ";" } else { "" });
                self.line(column);
            }
            item(self, it, column + 2);
        }
        self.put(if braces { " }" } else { "" });
        if self.out[start..].contains('\n') {
            self.line(indent)
        } else {
            self.put(" ")
        }
        self.put("in");
        self.line(indent);
    }

    /// Prints `expr` at the cursor. Later lines start at `indent`, to the right of the enclosing block.
    fn expr(&mut self, mut expr: &Expr, indent: usize) {
        loop {
            expr = match expr {
                Expr::Let(binding, body) => {
                    self.local_block("let", std::slice::from_ref(&**binding), indent, Self::binding);
                    body
                }
                Expr::LetRec(bindings, body) => {
                    self.local_block("let", bindings, indent, Self::binding);
                    body
                }
                Expr::Join(join) => {
                    self.join_points(join, indent);
                    &join.body
                }
                Expr::Case(case) if case.alts.len() == 1 && self.is_complete(case) => {
                    self.local_block("let", &[case], indent, |it, case, indent| {
                        it.strict_binding(case, indent)
                    });
                    &case.alts[0].body
                }
                Expr::Case(case) => return self.case(case, indent),
                _ => return self.leaf(expr, indent),
            }
        }
    }

    fn leaf(&mut self, expr: &Expr, indent: usize) {
        match expr {
            Expr::Atom(atom) => self.atom(*atom),
            Expr::Con(con, ..) => self.out.push_str(&self.con_names[con.index()]),
            Expr::Tuple(atoms) => self.tuple(atoms, Self::atom),
            Expr::App(function, ..) => self.name(*function),
            Expr::Prim(PrimOp::CCall(id), _) => self.out.push_str(&self.c_names[id.index()]),
            Expr::Prim(PrimOp::FromTag(data), _) => {
                self.put(&format!("fromTag# {}", self.data_names[data.index()]))
            }
            Expr::Prim(op, _) => self.put(&op.name()),
            Expr::Jump(label, _) => {
                self.put("jump# ");
                self.name(*label);
            }
            Expr::Lambda(lambda) => {
                self.put(if lambda.one_shot { "\\{-# ONCE #-} " } else { "\\" });
                for &param in &lambda.params {
                    self.binder(param);
                    self.put(" ");
                }
                self.put("->");
                self.right_side(&lambda.body, indent);
            }
            _ => self.put("unreachable#"),
        }
        if let Expr::Con(_, args, _) | Expr::App(_, args, _) | Expr::Prim(_, args) | Expr::Jump(_, args) =
            expr
        {
            self.arguments(args.iter().copied());
        }
    }

    fn join_points(&mut self, join: &Join, indent: usize) {
        self.local_block(
            if join.recursive { "joinrec#" } else { "join#" },
            &join.points,
            indent,
            |it, point, indent| {
                it.name(point.label);
                it.binders(&point.params);
                it.put(" =");
                it.right_side(&point.body, indent);
            },
        );
    }

    fn is_complete(&self, case: &Case) -> bool {
        match case.alts.last().map(|alt| alt.pattern) {
            Some(Pattern::Con(con)) => case.alts.len() == self.program.siblings(con).len(),
            Some(Pattern::Tuple | Pattern::Default) => true,
            Some(Pattern::Word(_)) | None => false,
        }
    }

    fn strict_binding(&mut self, case: &Case, indent: usize) {
        let alt = &case.alts[0];
        self.put("!");
        match alt.pattern {
            Pattern::Default => self.binder(case.binder),
            Pattern::Tuple => self.pattern(alt),
            _ => {
                if self.used[case.binder.index()] {
                    self.name(case.binder);
                    self.put("@");
                }
                self.put("(");
                self.pattern(alt);
                self.put(")");
            }
        }
        self.put(" =");
        self.right_side(&case.scrutinee, indent);
    }

    fn pattern(&mut self, alt: &Alt) {
        match alt.pattern {
            Pattern::Con(con) => {
                self.out.push_str(&self.con_names[con.index()]);
                self.binders(&alt.fields);
            }
            Pattern::Word(word) => self.atom(Atom::word(word)),
            Pattern::Tuple => self.tuple(&alt.fields, Self::binder),
            Pattern::Default => self.put("_"),
        }
    }

    fn case(&mut self, case: &Case, indent: usize) {
        let braces = indent >= DEEPEST;
        self.put("case");
        if self.used[case.binder.index()] {
            self.binders(&[case.binder]);
            self.put(" <-");
        }
        self.right_side(&case.scrutinee, indent + 4);
        if is_one_line(&case.scrutinee) {
            self.put(" ")
        } else {
            self.line(indent)
        }
        self.put(if braces { "of {" } else { "of" });
        let impossible = (!self.is_complete(case)).then(|| Alt::default(Expr::Unreachable));
        for alt in case.alts.iter().chain(&impossible) {
            self.line(indent + 2);
            self.pattern(alt);
            self.put(" ->");
            self.right_side(&alt.body, indent + 4);
            self.put(if braces { ";" } else { "" });
        }
        self.put(if braces { " }" } else { "" });
    }
}

fn is_one_line(expr: &Expr) -> bool {
    match expr {
        Expr::Lambda(lambda) => is_one_line(&lambda.body),
        Expr::Let(..) | Expr::LetRec(..) | Expr::Case(_) | Expr::Join(_) => false,
        _ => true,
    }
}

/// Visits the data types that this node itself mentions.
fn for_datas(program: &Program, expr: &Expr, mut visit: impl FnMut(DataId)) {
    match expr {
        Expr::Con(con, ..) => visit(program.con(*con).data),
        Expr::Prim(PrimOp::FromTag(data), _) => visit(*data),
        Expr::Case(case) => {
            for alt in &case.alts {
                if let Pattern::Con(con) = alt.pattern {
                    visit(program.con(con).data);
                }
            }
        }
        _ => {}
    }
}

fn quote(bytes: &[u8]) -> String {
    let mut text = String::from('"');
    for (index, &byte) in bytes.iter().enumerate() {
        match byte {
            b'"' | b'\\' => text.extend(['\\', byte.into()]),
            b'\n' => text += "\\n",
            b' '..=b'~' => text.push(byte.into()),
            _ if bytes.get(index + 1).is_some_and(u8::is_ascii_digit) => text += &format!("\\{byte}\\&"),
            _ => text += &format!("\\{byte}"),
        }
    }
    text + "\"#"
}
