//! An opcode's bytes, limit and field gathered in one place, for the few that `-O0` plants all the time.

use super::library::{LONGEST_CODE, LabelUse, Opcode};

pub const STENCIL_BYTES: usize = 16;

/// It serves where there is no label, and the first parameter goes into the first eight bytes in one piece.
#[derive(Clone, Copy, Default)]
pub struct Stencil {
    head: u64,
    tail: u64,
    mask: u32,
    shift: u8,
    length: u8,
    /// It takes the parameters from `min` to `min + span`, but for `hole`. The default takes none.
    min: i32,
    span: u32,
    hole: i32,
}

impl Stencil {
    pub fn of(opcode: Opcode) -> Option<Stencil> {
        let (limit, other) = (opcode.limit(0), opcode.limit(1));
        let mut code = [0; LONGEST_CODE];
        opcode.encode([0, 0], &mut code);
        let code = u128::from_be_bytes(*code.first_chunk()?);
        let (mut mask, mut shift) = (0, None);
        for field in opcode.fields() {
            let own = (8 * 6_u8.checked_sub(field.byte)? + field.to).checked_sub(field.from)?;
            (field.parameter == 0 && *shift.get_or_insert(own) == own).then_some(())?;
            mask |= u32::from(field.mask) << field.from;
        }
        let is_simple = opcode.params().label == LabelUse::None
            && opcode.len() <= STENCIL_BYTES
            && (limit.shift == 0 && limit.except.1 <= limit.except.0)
            && (other.min, other.max) == (i32::MIN, i32::MAX)
            && other.except.1 < other.except.0;
        is_simple.then_some(Stencil {
            head: (code >> 64) as u64,
            tail: code as u64,
            mask,
            shift: shift.unwrap_or(0),
            length: opcode.len() as u8,
            min: limit.min,
            span: limit.max.abs_diff(limit.min),
            hole: if limit.except.0 == limit.except.1 { limit.except.0 } else { i32::MIN },
        })
    }

    /// The code and its length, if the parameter fits. What follows the code is junk.
    #[inline(always)]
    pub fn fill(&self, parameter: i32) -> Option<([u8; STENCIL_BYTES], usize)> {
        let fits = parameter.wrapping_sub(self.min) as u32 <= self.span && parameter != self.hole;
        let head = self.head | u64::from(parameter as u32 & self.mask) << self.shift;
        fits.then(|| ((u128::from(head) << 64 | u128::from(self.tail)).to_be_bytes(), self.length.into()))
    }
}
