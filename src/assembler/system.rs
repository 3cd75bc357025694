//! `-O0`: what must come before the one opcode of a call into the system, or of an entry from it.

use crate::buffer::{Instruction, Label, Scalar, Vector};
use crate::m68000::{Mnemonic, Mode, Opcode, Size};

const STACK: (Mode, i32) = (Mode::Post, 7);
const NOTHING: (Mode, i32) = (Mode::None, 0);
const D0: (Mode, i32) = (Mode::Dn, 0);

fn instruction(mnemonic: Mnemonic, size: Size, a: (Mode, i32), b: (Mode, i32)) -> Instruction<Opcode> {
    Instruction {
        op: Opcode::find(mnemonic, size, a.0, b.0).expect("m68000.def has the row"),
        a: a.1,
        b: b.1,
    }
}

/// Pops each argument into its register, as a long.
pub fn load_registers(vector: &Vector, code: &mut Vec<Instruction<Opcode>>) {
    for (&scalar, &number) in vector.signature.parameters.iter().zip(&vector.registers).rev() {
        let register = (if number < 8 { Mode::Dn } else { Mode::An }, i32::from(number % 8));
        let exchange = || instruction(Mnemonic::Exg, Size::None, D0, register);
        match (register.0, scalar.bytes()) {
            (Mode::Dn, _) => pop_extended(scalar, register, code),
            (_, 4) => code.push(instruction(Mnemonic::Movea, Size::Long, STACK, register)),
            _ => {
                code.push(exchange());
                pop_extended(scalar, D0, code);
                code.push(exchange());
            }
        }
    }
}

fn pop_extended(scalar: Scalar, register: (Mode, i32), code: &mut Vec<Instruction<Opcode>>) {
    let sizes = &[Size::Byte, Size::Word, Size::Long][scalar.bytes().ilog2() as usize..];
    if sizes.len() > 1 && !scalar.is_signed() {
        code.push(instruction(Mnemonic::Moveq, Size::None, (Mode::Tiny, 0), register));
    }
    code.push(instruction(Mnemonic::Move, sizes[0], STACK, register));
    let wider = sizes[1..].iter().filter(|_| scalar.is_signed());
    code.extend(wider.map(|&size| instruction(Mnemonic::Ext, size, register, NOTHING)));
}

/// Places an entry's label on a call of the routine that saves the registers and then runs what follows.
pub fn begin_entry(label: Label, routine: i32) -> [Instruction<Opcode>; 2] {
    [(Mnemonic::Place, label.0 as i32), (Mnemonic::Jbsr, routine)]
        .map(|(mnemonic, label)| instruction(mnemonic, Size::None, (Mode::Label, label), NOTHING))
}
