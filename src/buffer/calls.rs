//! The call graph: an order in which callees come first, and who may recurse.

/// The procedures that `main` reaches, each after those that it calls unless they lead back to it.
pub fn callees_first<Callees: Iterator<Item = usize>>(
    count: usize,
    main: usize,
    callees: impl Fn(usize) -> Callees,
) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; count]);
    is_seen[main] = true;
    let mut path = vec![(main, callees(main))];
    while let Some((procedure, rest)) = path.last_mut() {
        match rest.find(|&callee| !is_seen[callee]) {
            Some(callee) => {
                is_seen[callee] = true;
                path.push((callee, callees(callee)));
            }
            None => {
                order.push(*procedure);
                path.pop();
            }
        }
    }
    order
}

/// For each procedure that `main` reaches, whether these calls lead from it back to it. This is Kosaraju's
/// algorithm: taken callers first, a procedure's unclaimed callers are those in a cycle with it.
pub fn in_cycles(count: usize, main: usize, mut calls: Vec<(usize, usize)>) -> Vec<bool> {
    fn from(edges: &[(usize, usize)], source: usize) -> impl Iterator<Item = usize> {
        let first = edges.partition_point(|edge| edge.0 < source);
        edges[first..].iter().take_while(move |edge| edge.0 == source).map(|edge| edge.1)
    }
    calls.sort_unstable();
    let order = callees_first(count, main, |caller| from(&calls, caller));
    calls.iter_mut().for_each(|call| *call = (call.1, call.0));
    calls.sort_unstable();

    let (mut is_unclaimed, mut is_in_cycle) = (vec![false; count], vec![false; count]);
    order.iter().for_each(|&procedure| is_unclaimed[procedure] = true);
    let mut worklist = Vec::new();
    for &root in order.iter().rev() {
        worklist.extend(is_unclaimed[root].then_some(root));
        while let Some(callee) = worklist.pop() {
            for caller in from(&calls, callee) {
                if std::mem::take(&mut is_unclaimed[caller]) {
                    is_in_cycle[caller] = true;
                    worklist.push(caller);
                }
            }
        }
        is_unclaimed[root] = false;
    }
    is_in_cycle
}
