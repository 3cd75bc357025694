//! Saved modules: a unit and its source, in a file.
//!
//! The file is the magic number, a version and a CRC-32 of the rest (each four bytes, big-endian),
//! then a `Saved` and, from version 2, a `SavedSystem`, in bincode's standard form.
//! Opcodes and types are saved by name, so the tables can
//! grow and be reordered. A change to either needs a new version, and a reader for the old one.

use super::verify::verify;
use super::{Buffer, MOST_INSTRUCTIONS, NO_POSITION, Name, OPS, Op, SCALARS, Scalar};
use super::{Procedure, Signature, Text, Unit, Variable, Vector};
use crate::source::{Source, SourceFile};
use bincode::{Decode, Encode};

const MAGIC: &[u8; 4] = b"\x89TYM";
const VERSION: u32 = 2;
pub const LARGEST_MODULE: usize = 256 << 20;
/// What the decoded lists may take of memory.
const LARGEST_DECODED: usize = 512 << 20;

#[derive(Encode, Decode)]
struct Saved {
    /// Each name, and where its text starts.
    files: Vec<(String, u32)>,
    source: String,
    mnemonics: Vec<String>,
    types: Vec<String>,
    code: Vec<SavedInstruction>,
    procedures: Vec<SavedProcedure>,
    main: u32,
    globals: Vec<SavedVariable>,
    locals: Vec<SavedVariable>,
    /// Each with whether it lies at an even address.
    texts: Vec<(Vec<u8>, bool)>,
    signatures: Vec<SavedSignature>,
    labels: u32,
    names: String,
    has_utf8: bool,
}

/// What a unit has to do with the Amiga's libraries and chips.
#[derive(Default, Encode, Decode)]
struct SavedSystem {
    vectors: Vec<SavedVector>,
    /// The numbers of some procedures, and of some texts.
    entries: Vec<u32>,
    chip_texts: Vec<u32>,
    answers_workbench: bool,
    reads_stack_size: bool,
}

#[derive(Encode, Decode)]
struct SavedVector {
    name: (u32, u32),
    signature: SavedSignature,
    offset: i16,
    registers: Vec<u8>,
    forgets: bool,
}

#[derive(Encode, Decode)]
struct SavedInstruction {
    mnemonic: u16,
    a: i32,
    /// For a typed instruction, an index into `Saved::types`.
    b: i32,
    position: u32,
}

#[derive(Encode, Decode)]
struct SavedSignature {
    parameters: Vec<u8>,
    result: Option<u8>,
}

#[derive(Encode, Decode)]
struct SavedProcedure {
    name: (u32, u32),
    signature: SavedSignature,
    locals: (u32, u32),
    code: (u32, u32),
    is_library: bool,
}

#[derive(Encode, Decode)]
struct SavedVariable {
    name: (u32, u32),
    scalar: Option<u8>,
    bytes: u32,
}

/// Why a module cannot be loaded.
#[derive(Debug)]
pub struct BadModule(String);

impl std::fmt::Display for BadModule {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for BadModule {}

fn damaged(why: impl std::fmt::Display) -> BadModule {
    BadModule(format!("the module is damaged: {why}"))
}

/// Whether a file is meant as a module, even if it is cut off within the magic number or one byte
/// of that is altered.
pub fn is_module(bytes: &[u8]) -> bool {
    match bytes.first_chunk::<5>() {
        Some(start) => {
            start.iter().zip(MAGIC).filter(|(found, wanted)| found != wanted).count()
                <= usize::from(start[4] == 0)
        }
        None => !bytes.is_empty() && MAGIC.starts_with(bytes),
    }
}

pub fn save(unit: &Unit, source: &Source) -> Vec<u8> {
    let name = |name: Name| (name.start, name.end);
    let range = |range: &std::ops::Range<usize>| (range.start as u32, range.end as u32);
    let number = |scalar: Scalar| scalar as u8;
    let variable = |one: &Variable| SavedVariable {
        name: name(one.name),
        scalar: one.scalar.map(number),
        bytes: one.bytes,
    };
    let signature = |one: &Signature| SavedSignature {
        parameters: one.parameters.iter().copied().map(number).collect(),
        result: one.result.map(number),
    };
    let code = unit.code.instructions.iter().zip(&unit.code.positions);
    let procedures = unit.procedures.iter().map(|procedure| SavedProcedure {
        name: name(procedure.name),
        signature: signature(&procedure.signature),
        locals: range(&procedure.locals),
        code: range(&procedure.code),
        is_library: procedure.is_library,
    });
    let saved = Saved {
        files: source.files().iter().map(|file| (file.name.clone(), file.start)).collect(),
        source: source.text().to_owned(),
        mnemonics: Op::ALL.map(|op| op.name().to_owned()).into(),
        types: Scalar::ALL.map(|scalar| scalar.name().to_owned()).into(),
        code: code
            .map(|(one, &position)| SavedInstruction {
                mnemonic: one.op as u16,
                a: one.a,
                b: one.b,
                position,
            })
            .collect(),
        procedures: procedures.collect(),
        main: unit.main as u32,
        globals: unit.globals.iter().map(variable).collect(),
        locals: unit.locals.iter().map(variable).collect(),
        texts: unit.texts.iter().map(|text| (text.bytes.clone(), text.is_even)).collect(),
        signatures: unit.signatures.iter().map(signature).collect(),
        labels: unit.labels,
        names: unit.names.clone(),
        has_utf8: unit.has_utf8,
    };
    let vector = |one: &Vector| SavedVector {
        name: name(one.name),
        signature: signature(&one.signature),
        offset: one.offset,
        registers: one.registers.clone(),
        forgets: one.forgets,
    };
    let system = SavedSystem {
        vectors: unit.vectors.iter().map(vector).collect(),
        entries: (0..).zip(&unit.procedures).filter(|one| one.1.is_entry).map(|one| one.0).collect(),
        chip_texts: (0..).zip(&unit.texts).filter(|one| one.1.is_chip).map(|one| one.0).collect(),
        answers_workbench: unit.answers_workbench,
        reads_stack_size: unit.reads_stack_size,
    };
    let body = bincode::encode_to_vec((saved, system), bincode::config::standard())
        .expect("encoding to memory cannot fail");
    [MAGIC, &VERSION.to_be_bytes(), &crc32fast::hash(&body).to_be_bytes(), &body[..]].concat()
}

pub fn load(file: &[u8]) -> Result<(Unit, Source), BadModule> {
    if file.len() > LARGEST_MODULE {
        return Err(BadModule(format!("the module is over the limit of {} MB", LARGEST_MODULE >> 20)));
    }
    let ([magic, version, checksum], body) = match file.split_first_chunk::<12>() {
        Some((header, body)) => ([0, 1, 2].map(|index| header.as_chunks::<4>().0[index]), body),
        None => return Err(damaged("it is cut short")),
    };
    let version = u32::from_be_bytes(version);
    if &magic != MAGIC {
        return Err(damaged("its magic number is wrong"));
    } else if !(1..=VERSION).contains(&version) {
        return Err(BadModule(format!(
            "the module is of format {version}, and this toyc reads formats up to {VERSION}"
        )));
    } else if u32::from_be_bytes(checksum) != crc32fast::hash(body) {
        return Err(damaged("it has been cut short or altered, for its checksum is wrong"));
    }
    let config = bincode::config::standard().with_limit::<LARGEST_DECODED>();
    let decoded = match version {
        1 => bincode::decode_from_slice(body, config)
            .map(|(saved, length)| ((saved, SavedSystem::default()), length)),
        _ => bincode::decode_from_slice::<(Saved, SavedSystem), _>(body, config),
    };
    let ((saved, system), length) = decoded.map_err(|_| damaged("its contents cannot be decoded"))?;
    if length != body.len() || saved.code.len() > MOST_INSTRUCTIONS {
        return Err(damaged("it is too long"));
    }
    let mut unit = saved.unit()?;
    saved.add_system(system, &mut unit)?;
    verify(&unit).map_err(damaged)?;
    Ok((unit, saved.into_source()?))
}

/// Looks up an index in a saved list of names, and that name in one of today's tables.
fn renumbered<T: Copy>(index: usize, names: &[String], table: &phf::Map<&str, T>) -> Result<T, BadModule> {
    let name = names.get(index).ok_or_else(|| damaged("an opcode or a type is out of range"))?;
    let unknown = || {
        BadModule(format!("the module uses {}, which this toyc does not know", crate::source::quoted(name)))
    };
    table.get(name).copied().ok_or_else(unknown)
}

impl Saved {
    fn into_source(self) -> Result<Source, BadModule> {
        let starts_line = |start: u32| {
            self.source
                .get(..start as usize)
                .is_some_and(|before| before.is_empty() || before.ends_with('\n'))
        };
        let starts = || self.files.iter().map(|file| file.1);
        if starts().next() != Some(0) || !starts().is_sorted() || !starts().all(starts_line) {
            return Err(damaged("its files do not match its source"));
        }
        Ok(Source::joined(
            self.files.into_iter().map(|(name, start)| SourceFile { name, start, misread: None }).collect(),
            self.source,
        ))
    }

    fn name(&self, (start, end): (u32, u32)) -> Result<Name, BadModule> {
        self.names
            .get(start as usize..end as usize)
            .map(|_| Name { start, end })
            .ok_or_else(|| damaged("a name is out of range"))
    }

    fn scalar(&self, index: impl TryInto<usize>) -> Result<Scalar, BadModule> {
        renumbered(index.try_into().unwrap_or(usize::MAX), &self.types, &SCALARS)
    }

    fn variable(&self, saved: &SavedVariable) -> Result<Variable, BadModule> {
        let scalar = saved.scalar.map(|scalar| self.scalar(scalar)).transpose()?;
        Ok(Variable { name: self.name(saved.name)?, scalar, bytes: saved.bytes })
    }

    fn signature(&self, saved: &SavedSignature) -> Result<Signature, BadModule> {
        Ok(Signature {
            parameters: saved
                .parameters
                .iter()
                .map(|&scalar| self.scalar(scalar))
                .collect::<Result<_, _>>()?,
            result: saved.result.map(|result| self.scalar(result)).transpose()?,
        })
    }

    fn procedure(&self, saved: &SavedProcedure) -> Result<Procedure, BadModule> {
        let range = |(start, end): (u32, u32)| start as usize..end as usize;
        Ok(Procedure {
            name: self.name(saved.name)?,
            signature: self.signature(&saved.signature)?,
            locals: range(saved.locals),
            code: range(saved.code),
            is_library: saved.is_library,
            is_entry: false,
        })
    }

    fn add_system(&self, system: SavedSystem, unit: &mut Unit) -> Result<(), BadModule> {
        let out_of_range = || damaged("an entry or a text is out of range");
        for SavedVector { name, signature, offset, registers, forgets } in system.vectors {
            unit.vectors.push(Vector {
                name: self.name(name)?,
                signature: self.signature(&signature)?,
                offset,
                registers,
                forgets,
            });
        }
        for entry in system.entries {
            unit.procedures.get_mut(entry as usize).ok_or_else(out_of_range)?.is_entry = true;
        }
        for text in system.chip_texts {
            unit.texts.get_mut(text as usize).ok_or_else(out_of_range)?.is_chip = true;
        }
        (unit.answers_workbench, unit.reads_stack_size) = (system.answers_workbench, system.reads_stack_size);
        Ok(())
    }

    fn unit(&self) -> Result<Unit, BadModule> {
        let mut code = Buffer::with_capacity(self.code.len());
        for saved in &self.code {
            let op = renumbered(saved.mnemonic.into(), &self.mnemonics, &OPS)?;
            let b = if op.types().is_empty() { saved.b } else { self.scalar(saved.b)? as i32 };
            if saved.position != NO_POSITION && !self.source.is_char_boundary(saved.position as usize) {
                return Err(damaged("a place is outside the source"));
            }
            code.push(op, saved.a, b, saved.position);
        }
        Ok(Unit {
            code,
            procedures: self
                .procedures
                .iter()
                .map(|saved| self.procedure(saved))
                .collect::<Result<_, _>>()?,
            main: self.main as usize,
            globals: self.globals.iter().map(|saved| self.variable(saved)).collect::<Result<_, _>>()?,
            locals: self.locals.iter().map(|saved| self.variable(saved)).collect::<Result<_, _>>()?,
            texts: self.texts.iter().map(|(bytes, is_even)| Text::new(bytes.clone(), *is_even)).collect(),
            signatures: self
                .signatures
                .iter()
                .map(|saved| self.signature(saved))
                .collect::<Result<_, _>>()?,
            labels: self.labels,
            names: self.names.clone(),
            has_utf8: self.has_utf8,
            ..Unit::default()
        })
    }
}
