//! Writes each procedure's steps as abstract instructions.

use super::TooLong;
use super::captures::{Captures, Reach};
use super::effects::Effects;
use super::storage::{Home, Storage};
use crate::buffer::{Instruction, MOST_INSTRUCTIONS, Op, Operand, Procedure, Scalar, Unit};
use crate::parser::salgol::draft::{Draft, Measure, ProcedureId, Role, Routine, Step, VariableId};
use crate::parser::salgol::layout::{
    self, CLOSURE_CODE, FRAME_ROOT_COUNT, FRAME_ROOTS, PERMANENT, RECORD_FIELDS,
};
use crate::source::{Position, Source};
use rustc_hash::FxHashMap;

pub struct Emitter<'a> {
    pub draft: &'a Draft,
    pub captures: &'a Captures,
    effects: &'a Effects,
    pub storage: &'a Storage,
    pub source: &'a Source,
    pub unit: &'a mut Unit,
    /// For each variable, its local or its global.
    pub numbers: Vec<Option<i32>>,
    library: FxHashMap<&'static str, i32>,
    pub main_frame: i32,
    /// The procedure being written, and the locals that are its frame and its link.
    pub current: ProcedureId,
    pub frame: i32,
    pub link: i32,
    /// Where each parameter arrives that does not stay there.
    arrivals: FxHashMap<VariableId, i32>,
    /// By type.
    pub spare_locals: [Vec<i32>; Scalar::ALL.len()],
    position: Position,
}

impl<'a> Emitter<'a> {
    pub fn new(
        draft: &'a Draft,
        captures: &'a Captures,
        effects: &'a Effects,
        storage: &'a Storage,
        source: &'a Source,
        unit: &'a mut Unit,
    ) -> Emitter<'a> {
        Emitter {
            draft,
            captures,
            effects,
            storage,
            source,
            unit,
            numbers: vec![None; draft.variables.len()],
            library: FxHashMap::default(),
            main_frame: 0,
            current: ProcedureId::MAIN,
            frame: 0,
            link: 0,
            arrivals: FxHashMap::default(),
            spare_locals: Default::default(),
            position: 0,
        }
    }

    pub fn program(mut self) -> Result<(), TooLong> {
        self.unit.procedures.resize(self.draft.procedures.len(), Procedure::default());
        self.unit.main = ProcedureId::MAIN.0;
        if let bytes @ 1.. = self.storage.frames[ProcedureId::MAIN.0].bytes {
            self.main_frame = self.new_global(".frame", None, bytes as u32);
        }
        self.draft.procedure_ids().try_for_each(|id| self.procedure(id))
    }

    pub(super) fn plant(&mut self, op: Op, a: i32, scalar: Scalar) {
        self.unit.code.push(op, a, scalar as i32, self.position);
    }

    pub(super) fn plant_untyped(&mut self, op: Op, a: i32) {
        self.unit.code.push(op, a, 0, self.position);
    }

    fn line(&self) -> i32 {
        self.source.line_of(self.position) as i32
    }

    fn procedure(&mut self, id: ProcedureId) -> Result<(), TooLong> {
        let (drafted, first_local, start) = (&self.draft[id], self.unit.locals.len(), self.unit.code.len());
        let mut signature = drafted.signature.clone();
        (self.current, self.spare_locals) = (id, Default::default());
        self.position = drafted
            .steps
            .first()
            .filter(|_| id == ProcedureId::MAIN)
            .map_or(drafted.position, |first| first.1);
        for &parameter in &drafted.parameters {
            let (variable, index) = (&self.draft[parameter], parameter.0);
            let local = self.new_local(
                self.source.slice(variable.name),
                Some(variable.scalar),
                variable.scalar.bytes(),
            );
            if self.captures.is_boxed[index] || self.storage.homes[index] != Home::Local {
                self.arrivals.insert(parameter, local);
            } else {
                self.numbers[index] = Some(local);
            }
        }
        if self.captures.has_link(id) {
            signature.parameters.push(Scalar::Address);
            self.link = self.new_local(".link", Some(Scalar::Address), 4);
        }
        self.plant_untyped(Op::Enter, id.0 as i32);
        self.prologue();
        // The stack has been checked since the last label.
        let mut is_checked = false;
        // Nothing is gained by clearing roots just before the frame goes.
        let last = drafted.steps.iter().rposition(|(step, _)| !matches!(step, Step::End(_)));
        for &(step, position) in &drafted.steps[..last.map_or(0, |last| last + 1)] {
            self.position = position;
            is_checked &= !matches!(step, Step::Plain(Instruction { op: Op::Label, .. }));
            if self.effects.may_recurse(id, step) && !std::mem::replace(&mut is_checked, true) {
                self.plant_untyped(Op::CheckStack, self.line());
            }
            self.step(step);
            if self.unit.code.len() > MOST_INSTRUCTIONS {
                return Err(TooLong);
            }
        }
        if self.storage.frames[id.0].roots > 0 && id != ProcedureId::MAIN {
            self.call_library(Routine::Safe("_pop_roots"));
        }
        self.plant_untyped(Op::Leave, id.0 as i32);
        let (name, locals) = (self.unit.new_name(&drafted.name), first_local..self.unit.locals.len());
        let code = start..self.unit.code.len();
        self.unit.procedures[id.0] = Procedure { name, signature, locals, code, ..Procedure::default() };
        Ok(())
    }

    fn prologue(&mut self) {
        let (id, frame) = (self.current, self.storage.frames[self.current.0]);
        if self.captures.is_value[id.0] && self.effects.may_be_reentered(id) {
            self.plant_untyped(Op::CheckStack, self.line());
        }
        if id == ProcedureId::MAIN {
            self.start_program();
        } else if frame.bytes > 0 {
            self.frame = self.new_local(".frame", None, frame.bytes as u32);
            (0..frame.roots).for_each(|root| self.set_in_frame(FRAME_ROOTS + 4 * root, 0));
        }
        if frame.roots > 0 {
            self.set_in_frame(FRAME_ROOT_COUNT, frame.roots);
            self.frame_address(id);
            self.call_library(Routine::Safe("_push_roots"));
        }
        if let Some(offset) = frame.link {
            self.frame_address(id);
            self.plant(Op::LoadLocal, self.link, Scalar::Address);
            self.plant(Op::Store, offset, Scalar::Address);
        }
    }

    fn start_program(&mut self) {
        let mut steps = self.draft.procedures.iter().flat_map(|procedure| &procedure.steps);
        if steps.any(|(step, _)| matches!(step, Step::Library(_))) {
            self.call_library(Routine::Safe("_start"));
        }
        for id in self.draft.procedure_ids() {
            if self.captures.reach[id.0] == Reach::Nothing && self.captures.is_value[id.0] {
                self.fill_bare_closure(id);
            }
        }
    }

    fn set_in_frame(&mut self, offset: i32, value: i32) {
        self.frame_address(self.current);
        self.plant(Op::Const, value, Scalar::I32);
        self.plant(Op::Store, offset, Scalar::I32);
    }

    fn step(&mut self, step: Step) {
        match step {
            Step::Plain(Instruction { op, a, b }) => {
                let a = if op.operand() == Operand::Line { self.line() } else { a };
                self.unit.code.push(op, a, b, self.position);
            }
            Step::Nothing => {}
            Step::Real(value) => {
                self.plant(Op::Const, (value.to_bits() >> 32) as i32, Scalar::U32);
                self.plant(Op::Const, value.to_bits() as i32, Scalar::U32);
                self.plant_untyped(Op::RealFromBits, 0);
            }
            Step::Begin(id) => self.begin(id),
            Step::Set(id) | Step::Assign(id) => self.store(id),
            Step::Copy { temporary, source } if self.storage.homes[temporary.0] == Home::Local => {
                self.load(source);
                self.store(temporary);
            }
            Step::Copy { .. } => {}
            Step::Load(id) => self.load(id),
            Step::End(id) => self.end(id),
            Step::Define(id) => self.define(id),
            Step::Call(id) => {
                if self.captures.reach[id.0] != Reach::Nothing {
                    self.load(self.draft.closure(id));
                } else if self.captures.has_link(id) {
                    self.plant(Op::Const, 0, Scalar::Address);
                }
                self.plant_untyped(Op::Call, id.0 as i32);
            }
            Step::Library(routine) => self.call_library(routine),
            Step::Measure(of, measure) => match (self.draft.measures.get(&(of, measure)), measure) {
                (Some(&Some(common)), _) => {
                    self.plant(Op::Drop, 0, Scalar::Address);
                    self.plant(Op::Const, common, Scalar::I32);
                }
                (_, Measure::Lower) => self.plant(Op::LoadConstant, layout::VECTOR_LOWER, Scalar::I32),
                (_, Measure::Count) => self.plant(Op::LoadConstant, layout::VECTOR_COUNT, Scalar::I32),
            },
        }
    }

    fn begin(&mut self, id: VariableId) {
        let variable = &self.draft[id];
        if self.captures.begins_on_heap(self.draft, id) {
            let (routine, arguments) = match variable.role {
                Role::Closure(closed) => {
                    let captures = &self.storage.closures[closed.0];
                    ("_new_closure", [captures.end, captures.pointers])
                }
                _ => ("_new_box", layout::record_head(0, &layout::pack(RECORD_FIELDS, &[variable.scalar]))),
            };
            arguments.into_iter().for_each(|long| self.plant(Op::Const, long, Scalar::I32));
            self.call_library(Routine::Allocating(routine));
            self.store_home(id);
        }
        if let Some(local) = self.arrivals.remove(&id) {
            self.plant(Op::LoadLocal, local, variable.scalar);
            self.store(id);
        }
    }

    fn end(&mut self, id: VariableId) {
        if let (Some(root), Home::Local) = (self.storage.roots[id.0], self.storage.homes[id.0]) {
            self.set_in_frame(root, 0);
        }
        if self.draft[id].role == Role::Temporary {
            self.spare_locals[self.storage.scalars[id.0] as usize].extend(self.numbers[id.0].take());
        }
    }

    fn define(&mut self, id: ProcedureId) {
        match self.captures.reach[id.0] {
            Reach::Frame if self.captures.is_value[id.0] => self.fill_bare_closure(id),
            Reach::Heap => {
                self.fill_code(id);
                for (&captured, &offset) in
                    self.captures.free[id.0].iter().zip(&self.storage.closures[id.0].offsets)
                {
                    self.load(self.draft.closure(id));
                    self.load_home(captured);
                    self.plant(Op::Store, offset, self.storage.scalars[captured.0]);
                }
            }
            _ => {}
        }
    }

    fn fill_bare_closure(&mut self, id: ProcedureId) {
        self.load(self.draft.closure(id));
        self.plant(Op::Const, PERMANENT, Scalar::I32);
        self.plant(Op::Store, 0, Scalar::I32);
        self.fill_code(id);
    }

    fn fill_code(&mut self, id: ProcedureId) {
        self.load(self.draft.closure(id));
        self.plant_untyped(Op::CodeAddress, id.0 as i32);
        self.plant(Op::Store, CLOSURE_CODE, Scalar::Address);
    }

    fn call_library(&mut self, routine: Routine) {
        let (Routine::Safe(name) | Routine::Failing(name) | Routine::Allocating(name)) = routine;
        if !matches!(routine, Routine::Safe(_)) {
            self.plant_untyped(Op::NoteLine, self.line());
        }
        let number = *self.library.entry(name).or_insert_with(|| {
            let name = self.unit.new_name(name);
            self.unit.procedures.push(Procedure { name, ..Procedure::default() });
            self.unit.procedures.len() as i32 - 1
        });
        self.plant_untyped(Op::Call, number);
    }
}
