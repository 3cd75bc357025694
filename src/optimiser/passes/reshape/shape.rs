//! The dominators and loops of any graph of versions, and an order for it that keeps the rules of `ir`.

use super::Version;
use crate::buffer::calls::callees_first;

pub struct Shape {
    /// Each version comes after those that lead to it, except round a loop.
    pub sequence: Vec<usize>,
    rank: Vec<usize>,
    pub predecessors: Vec<Vec<usize>>,
    pub dominator: Vec<usize>,
    /// The header of the innermost loop round each version, not counting one that it heads itself.
    pub enclosing: Vec<Option<usize>>,
}

impl Shape {
    /// `None` if some loop has more than one way in.
    pub fn of(graph: &[Version]) -> Option<Shape> {
        let mut sequence = callees_first(graph.len(), 0, |version| graph[version].targets.iter().copied());
        sequence.reverse();
        let (mut rank, mut predecessors) = (vec![0; graph.len()], vec![Vec::new(); graph.len()]);
        for (at, &version) in sequence.iter().enumerate() {
            rank[version] = at;
            graph[version].targets.iter().for_each(|&target| predecessors[target].push(version));
        }
        let (dominator, enclosing) = (vec![0; graph.len()], vec![None; graph.len()]);
        let mut shape = Shape { sequence, rank, predecessors, dominator, enclosing };
        for at in 1..shape.sequence.len() {
            let version = shape.sequence[at];
            shape.dominator[version] =
                shape.entries(version).reduce(|one, other| shape.common_dominator(one, other))?;
        }
        for at in (0..shape.sequence.len()).rev() {
            shape.find_loop(shape.sequence[at])?;
        }
        Some(shape)
    }

    /// The predecessors that come before a version.
    pub fn entries(&self, version: usize) -> impl Iterator<Item = usize> {
        self.predecessors[version].iter().copied().filter(move |&from| self.rank[from] < self.rank[version])
    }

    /// Those that close a loop.
    pub fn latches(&self, version: usize) -> impl Iterator<Item = usize> {
        self.predecessors[version].iter().copied().filter(move |&from| self.rank[from] >= self.rank[version])
    }

    pub fn heads_loop(&self, version: usize) -> bool {
        self.latches(version).next().is_some()
    }

    fn common_dominator(&self, mut one: usize, mut other: usize) -> usize {
        while one != other {
            let later = if self.rank[one] > self.rank[other] { &mut one } else { &mut other };
            *later = self.dominator[*later];
        }
        one
    }

    /// Walks back from the latches, over the inner loops, which have been found already.
    fn find_loop(&mut self, header: usize) -> Option<()> {
        let mut waiting: Vec<_> = self.latches(header).collect();
        while let Some(member) = waiting.pop() {
            let outermost = std::iter::successors(Some(member), |&inner| self.enclosing[inner]).last()?;
            if outermost != header {
                (self.rank[outermost] > self.rank[header]).then_some(())?;
                self.enclosing[outermost] = Some(header);
                waiting.extend(self.entries(outermost));
            }
        }
        Some(())
    }

    /// Each loop's versions come together, and otherwise each is followed by a successor if it can be,
    /// the one from earlier in the source first. Versions of block `last` are left to the end.
    pub fn order(&self, graph: &[Version], last: usize) -> Vec<usize> {
        let mut unplaced_entries: Vec<_> =
            (0..graph.len()).map(|version| self.entries(version).count()).collect();
        let (mut order, mut ready, mut loops) = (Vec::new(), vec![0], Vec::new());
        loop {
            let is_due = |&version: &usize| {
                self.enclosing[version] == loops.last().copied()
                    && (!graph[version].is_version_of(last) || version == 0)
            };
            let Some(version) = ready.iter().rposition(is_due).map(|at| ready.remove(at)) else {
                if loops.pop().is_none() {
                    return [order, ready].concat();
                }
                continue;
            };
            order.push(version);
            loops.extend(self.heads_loop(version).then_some(version));
            let first_new = ready.len();
            for &target in
                graph[version].targets.iter().filter(|&&target| self.rank[target] > self.rank[version])
            {
                unplaced_entries[target] -= 1;
                ready.extend((unplaced_entries[target] == 0).then_some(target));
            }
            ready[first_new..].sort_by_key(|&target| std::cmp::Reverse(graph[target].block));
        }
    }
}
