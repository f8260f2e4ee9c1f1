//! Dependency order of definitions.

use petgraph::graph::{DiGraph, NodeIndex};

/// Definitions that all reach each other.
#[derive(Debug, PartialEq, Eq)]
pub struct Component {
    /// Indices of the definitions, in increasing order.
    pub members: Vec<usize>,
    pub recursive: bool,
}

/// Groups definitions, given what each one `uses`, so that a group follows all that it uses.
pub fn dependency_order(uses: &[Vec<usize>]) -> Vec<Component> {
    let mut graph = DiGraph::<(), ()>::with_capacity(uses.len(), uses.len() * 2);
    for _ in uses {
        graph.add_node(());
    }
    for (user, used) in uses.iter().enumerate() {
        for &target in used {
            graph.add_edge(NodeIndex::new(user), NodeIndex::new(target), ());
        }
    }
    // Kosaraju's algorithm, because petgraph's Tarjan recurses as deep as the graph is long.
    petgraph::algo::kosaraju_scc(&graph)
        .into_iter()
        .map(|nodes| {
            let mut members: Vec<usize> = nodes.into_iter().map(NodeIndex::index).collect();
            members.sort_unstable();
            let recursive = members.len() > 1 || uses[members[0]].contains(&members[0]);
            Component { members, recursive }
        })
        .collect()
}
