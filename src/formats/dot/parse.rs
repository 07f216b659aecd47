//! From tokens to nodes and edges with their attributes, defaults applied.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::lex::{Lexer, Token};
use crate::automaton::Result;
use crate::formats::import::{check_readings, shortened};

const MAX_DEPTH: usize = 100;

/// The attributes that say something about an automaton; the others only affect its appearance.
#[derive(Clone, Default)]
pub struct Attributes {
    pub label: Option<Rc<str>>,
    pub xlabel: Option<Rc<str>>,
    pub shape: Option<Rc<str>>,
    pub style: Option<Rc<str>>,
    pub peripheries: Option<Rc<str>>,
    pub root: Option<Rc<str>>,
    pub pos: Option<Rc<str>>,
    pub alphabet: Option<Rc<str>>,
}

impl Attributes {
    fn set_all(&mut self, list: &[(String, Rc<str>)]) {
        for (name, value) in list {
            let field = match name.to_lowercase().as_str() {
                "label" => &mut self.label,
                "xlabel" => &mut self.xlabel,
                "shape" => &mut self.shape,
                "style" => &mut self.style,
                "peripheries" => &mut self.peripheries,
                "root" => &mut self.root,
                "pos" => &mut self.pos,
                "alphabet" => &mut self.alphabet,
                _ => continue,
            };
            *field = Some(value.clone());
        }
    }
}

/// An index into [`Graph::nodes`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NodeId(pub usize);

#[derive(Default)]
pub struct Graph {
    pub attributes: Attributes,
    pub nodes: Vec<(String, Attributes)>,
    pub edges: Vec<(NodeId, NodeId, Rc<Attributes>)>,
}

/// The defaults and nodes between one pair of braces.
#[derive(Default)]
struct Scope {
    node_defaults: Attributes,
    edge_defaults: Attributes,
    members: Vec<NodeId>,
    /// The ends so far of the statement that is being read.
    chain: Vec<Vec<NodeId>>,
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    ahead: Token,
    graph: Graph,
    ids: BTreeMap<String, NodeId>,
    scope: Scope,
    outer: Vec<Scope>,
}

pub fn parse(text: &str) -> Result<Graph> {
    let mut lexer = Lexer::new(text);
    let mut parser = Parser {
        ahead: lexer.next()?,
        lexer,
        graph: Graph::default(),
        ids: BTreeMap::new(),
        scope: Scope::default(),
        outer: Vec::new(),
    };
    if parser.ahead.is_keyword("strict") {
        parser.take()?;
    }
    if !parser.take()?.is_keyword("digraph") {
        return Err(parser.lexer.fault("an automaton in DOT is a “digraph”"));
    }
    parser.open_brace()?;
    while !(parser.outer.is_empty() && parser.ahead == Token::Sign('}')) {
        parser.step()?;
    }
    parser.take()?;
    parser.take_sign(';')?;
    if parser.ahead != Token::End {
        return Err(parser.lexer.fault("there is more after the end of the graph"));
    }
    Ok(parser.graph)
}

impl Parser<'_> {
    fn take(&mut self) -> Result<Token> {
        Ok(std::mem::replace(&mut self.ahead, self.lexer.next()?))
    }

    fn take_sign(&mut self, sign: char) -> Result<bool> {
        if self.ahead == Token::Sign(sign) { self.take().map(|_| true) } else { Ok(false) }
    }

    fn unexpected<T>(&self, expected: &str) -> Result<T> {
        let found = match &self.ahead {
            Token::Word(text) | Token::Quoted(text) => format!("“{}”", shortened(text)),
            Token::Arrow => "“->”".to_owned(),
            Token::Sign(sign) => format!("“{sign}”"),
            Token::End => "the end of the file".to_owned(),
        };
        Err(self.lexer.fault(format!("expected {expected}, but found {found}")))
    }

    fn name(&mut self, expected: &str) -> Result<String> {
        match self.ahead.clone() {
            Token::Word(text) | Token::Quoted(text) => self.take().map(|_| text),
            _ => self.unexpected(expected),
        }
    }

    /// After the name of the graph, if it has one.
    fn open_brace(&mut self) -> Result<()> {
        if matches!(self.ahead, Token::Word(_) | Token::Quoted(_)) {
            self.take()?;
        }
        if self.take_sign('{')? { Ok(()) } else { self.unexpected("“{”") }
    }

    fn attribute_lists(&mut self) -> Result<Vec<(String, Rc<str>)>> {
        let mut list = Vec::new();
        while self.take_sign('[')? {
            while !self.take_sign(']')? {
                let name = self.name("an attribute or “]”")?;
                let value = if self.take_sign('=')? { self.name("a value")? } else { "true".to_owned() };
                list.push((name, value.into()));
                let _ = self.take_sign(',')? || self.take_sign(';')?;
            }
        }
        Ok(list)
    }

    /// Reads one end of an edge, a whole simple statement, or a brace.
    fn step(&mut self) -> Result<()> {
        let is_in_edge = !self.scope.chain.is_empty();
        if self.ahead.is_keyword("subgraph") || self.ahead == Token::Sign('{') {
            if self.ahead.is_keyword("subgraph") {
                self.take()?;
            }
            self.open_brace()?;
            if self.outer.len() == MAX_DEPTH {
                return Err(self.lexer.fault(format!("subgraphs nest deeper than the limit of {MAX_DEPTH}")));
            }
            let inner = Scope {
                node_defaults: self.scope.node_defaults.clone(),
                edge_defaults: self.scope.edge_defaults.clone(),
                ..Scope::default()
            };
            self.outer.push(std::mem::replace(&mut self.scope, inner));
            return Ok(());
        }
        if !is_in_edge {
            if self.take_sign(';')? || self.take_sign(',')? {
                return Ok(());
            }
            if self.take_sign('}')? {
                let mut members = std::mem::replace(&mut self.scope, self.outer.pop().unwrap_or_default()).members;
                members.sort_unstable();
                members.dedup();
                return self.end_of_edge(members, None);
            }
            if let Some(kind) = ["node", "edge", "graph"].into_iter().find(|kind| self.ahead.is_keyword(kind)) {
                self.take()?;
                let list = self.attribute_lists()?;
                match kind {
                    "node" => self.scope.node_defaults.set_all(&list),
                    "edge" => self.scope.edge_defaults.set_all(&list),
                    _ => self.graph.attributes.set_all(&list),
                }
                return Ok(());
            }
        }
        let name = self.name(if is_in_edge { "a node" } else { "a node or “}”" })?;
        if !is_in_edge && self.take_sign('=')? {
            let value = self.name("a value")?;
            self.graph.attributes.set_all(&[(name, value.into())]);
            return Ok(());
        }
        let mut nodes = vec![self.node(name)?];
        while self.take_sign(',')? && matches!(self.ahead, Token::Word(_) | Token::Quoted(_)) {
            let name = self.name("a node")?;
            nodes.push(self.node(name)?);
        }
        self.end_of_edge(nodes.clone(), Some(&nodes))
    }

    fn node(&mut self, name: String) -> Result<NodeId> {
        while self.take_sign(':')? {
            self.name("a port")?;
        }
        Ok(*self.ids.entry(name).or_insert_with_key(|name| {
            self.graph.nodes.push((name.clone(), self.scope.node_defaults.clone()));
            NodeId(self.graph.nodes.len() - 1)
        }))
    }

    /// Ends the statement unless an arrow follows. `listed` take the attributes if it has no arrow.
    fn end_of_edge(&mut self, nodes: Vec<NodeId>, listed: Option<&[NodeId]>) -> Result<()> {
        self.scope.members.extend(&nodes);
        self.scope.chain.push(nodes);
        if self.ahead == Token::Arrow {
            return self.take().map(drop);
        }
        let (list, chain) = (self.attribute_lists()?, std::mem::take(&mut self.scope.chain));
        if chain.len() == 1 {
            for node in listed.unwrap_or_default() {
                self.graph.nodes[node.0].1.set_all(&list);
            }
        }
        let mut attributes = self.scope.edge_defaults.clone();
        attributes.set_all(&list);
        let attributes = Rc::new(attributes);
        for pair in chain.windows(2) {
            check_readings(self.graph.edges.len() + pair[0].len() * pair[1].len())?;
            for &from in &pair[0] {
                self.graph.edges.extend(pair[1].iter().map(|&to| (from, to, attributes.clone())));
            }
        }
        Ok(())
    }
}
