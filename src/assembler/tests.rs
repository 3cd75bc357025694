//! Branches at the edges of their reach.

use super::Assembly;
use crate::buffer::{Buffer, Instruction, Label, NO_POSITION};
use crate::m68000::{Mnemonic, Mode, Opcode, Size};

enum Piece {
    Jump(i32),
    Place(i32),
    /// So many bytes of other code.
    Gap(usize),
}
use Piece::{Gap, Jump, Place};

/// The length of each jump, once it is seen to arrive at its label.
fn jump_lengths(pieces: &[Piece]) -> Vec<usize> {
    let find = |mnemonic, mode| Opcode::find(mnemonic, Size::None, mode, Mode::None).unwrap();
    let filler = find(Mnemonic::Rts, Mode::None);
    let mut code = Buffer::default();
    for piece in pieces {
        match *piece {
            Jump(label) => code.push(find(Mnemonic::Jra, Mode::Label), label, 0, NO_POSITION),
            Place(label) => code.push(find(Mnemonic::Place, Mode::Label), label, 0, NO_POSITION),
            Gap(bytes) => (0..bytes / 2).for_each(|_| code.push(filler, 0, 0, NO_POSITION)),
        }
    }
    let assembly = Assembly { sections: [code, Buffer::default(), Buffer::default()], texts: Vec::new() };
    let image = assembly.assemble();
    let jumps = assembly
        .placed(&image)
        .filter(|(_, instruction, _)| instruction.op != filler && instruction.op.len() > 0);
    let length = |(at, jump, _): (u32, Instruction<Opcode>, _)| {
        let arrival = match image.bytes[at as usize..][..jump.op.len()] {
            [0x60, distance] => (at + 2).wrapping_add_signed((distance as i8).into()),
            [0x60, 0, high, low] => (at + 2).wrapping_add_signed(i16::from_be_bytes([high, low]).into()),
            [0x4E, 0xF9, a, b, c, d] if image.relocations.contains(&(at + 2)) => {
                u32::from_be_bytes([a, b, c, d])
            }
            ref other => panic!("{other:02x?} is no jump"),
        };
        assert_eq!(Some(arrival), image.address(Label(jump.a as u32)));
        jump.op.len()
    };
    jumps.map(length).collect()
}

#[test]
fn a_jump_forward_is_the_shortest_that_reaches() {
    // A short branch cannot say 0, so it cannot go to the next instruction.
    for (gap, length) in [(0, 4), (2, 2), (126, 2), (128, 4), (32764, 4), (32766, 6)] {
        assert_eq!(jump_lengths(&[Jump(0), Gap(gap), Place(0)]), [length], "over {gap} bytes");
    }
}

#[test]
fn a_jump_back_is_the_shortest_that_reaches() {
    for (gap, length) in [(0, 2), (126, 2), (128, 4), (32766, 4), (32768, 6)] {
        assert_eq!(jump_lengths(&[Place(0), Gap(gap), Jump(0)]), [length], "over {gap} bytes");
    }
}

#[test]
fn one_jump_growing_can_push_another_out_of_reach() {
    let lengths = |gap| jump_lengths(&[Jump(0), Jump(1), Gap(124), Place(0), Gap(gap), Place(1)]);
    assert_eq!(lengths(2), [2, 2]);
    assert_eq!(lengths(4), [4, 4]);
}
