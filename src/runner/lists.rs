//! Exec's doubly linked lists, in the program's memory.

use super::Cause;
use super::memory::Memory;

/// The fields of a Node. A List's head and tail stand where those of two overlapping nodes would.
const PRED: u32 = 4;
pub const TYPE: u32 = 8;
const PRIORITY: u32 = 9;
const NAME: u32 = 10;
const TAIL: u32 = 4;

impl Memory {
    pub fn new_list(&mut self, list: u32) -> Result<(), Cause> {
        self.store(list, [list + TAIL, 0, list].map(u32::to_be_bytes).as_flattened())
    }

    /// The last node, or else the head.
    fn last(&self, list: u32) -> Result<u32, Cause> {
        self.long(list.wrapping_add(TAIL + PRED))
    }

    pub fn nodes(&self, list: u32) -> Result<Vec<u32>, Cause> {
        /// More than would fit in the memory.
        const ENDLESS: usize = 1 << 21;
        let (mut nodes, mut node) = (Vec::new(), self.long(list)?);
        while self.long(node)? != 0 {
            if nodes.len() == ENDLESS {
                return Err(Cause::Misuse("exec.library is given a list that runs in a circle"));
            }
            nodes.push(node);
            node = self.long(node)?;
        }
        Ok(nodes)
    }

    pub fn first(&self, list: u32) -> Result<Option<u32>, Cause> {
        let node = self.long(list)?;
        Ok((self.long(node)? != 0).then_some(node))
    }

    pub fn insert_after(&mut self, before: u32, node: u32) -> Result<(), Cause> {
        let after = self.long(before)?;
        self.store(node, [after, before].map(u32::to_be_bytes).as_flattened())?;
        self.set_long(after.wrapping_add(PRED), node)?;
        self.set_long(before, node)
    }

    pub fn add_tail(&mut self, list: u32, node: u32) -> Result<(), Cause> {
        self.insert_after(self.last(list)?, node)
    }

    /// After the nodes of the same or a higher priority.
    pub fn enqueue(&mut self, list: u32, node: u32) -> Result<(), Cause> {
        let priority = |node: u32| self.byte(node.wrapping_add(PRIORITY)).map(u8::cast_signed);
        let mut before = list;
        for other in self.nodes(list)? {
            if priority(other)? < priority(node)? {
                break;
            }
            before = other;
        }
        self.insert_after(before, node)
    }

    pub fn remove(&mut self, node: u32) -> Result<u32, Cause> {
        let (after, before) = (self.long(node)?, self.long(node + PRED)?);
        self.set_long(before, after)?;
        self.set_long(after.wrapping_add(PRED), before).map(|()| node)
    }

    pub fn remove_head(&mut self, list: u32) -> Result<u32, Cause> {
        self.first(list)?.map_or(Ok(0), |node| self.remove(node))
    }

    pub fn remove_tail(&mut self, list: u32) -> Result<u32, Cause> {
        self.first(list)?.map_or(Ok(0), |_| self.remove(self.last(list)?))
    }

    /// The search may also start after a node.
    pub fn find_name(&self, list: u32, name: u32) -> Result<u32, Cause> {
        let wanted = self.text(name)?;
        for node in self.nodes(list)? {
            let name = self.long(node + NAME)?;
            if name != 0 && self.text(name)? == wanted {
                return Ok(node);
            }
        }
        Ok(0)
    }
}
