//! The Myhill–Nerode classes of a language.

use super::script::{Script, at_most, tints, too_large_to_explain};
use super::table_filling::start_triangle;
use super::{Conclusion, Control, Explanation, FigureId, Question, Spot};
use crate::algorithms::{accepts, access_words, complete_minimal, normalize};
use crate::automaton::{Dfa, Nfa, Result, StateId, UnknownSymbol, counted};
use crate::diagram::Machine;
use crate::procedures::Procedure;
use crate::procedures::table_filling::TableFilling;
use crate::regex::{Syntax, by_elimination};

const MAX_CLASSES: usize = 24;
const LONGEST_EXPRESSION: usize = 400;

/// Tells the class of any word.
pub struct Classifier {
    dfa: Dfa,
    machine: Machine,
    figure: FigureId,
}

impl Classifier {
    /// A sentence, and the path of the word.
    pub fn classify(&self, text: &str) -> Result<(String, Vec<Spot>), UnknownSymbol> {
        let word = self.dfa.alphabet().parse_word(text)?;
        let mut path = vec![self.dfa.initial()];
        for &symbol in &word {
            path.extend(self.dfa.step(path[path.len() - 1], symbol));
        }
        let class = path[path.len() - 1];
        let verdict = if self.dfa.is_final(class) { "in" } else { "outside" };
        let sentence = format!(
            "{} is in class {}, {}, {verdict} the language.",
            self.dfa.alphabet().show(&word),
            class.index() + 1,
            self.machine.name(class)
        );
        let arrows = path.windows(2).map(|pair| self.figure.arrow(pair[0], pair[1]));
        Ok((sentence, arrows.chain([self.figure.state(class)]).collect()))
    }
}

pub(super) fn explain(question: &Question) -> Result<Explanation> {
    let (operand, budget) = (&question.operands[0], question.budget);
    let minimal = complete_minimal(&operand.machine.nfa, &budget.at_most(100_000))
        .map_err(|error| if error.is_limit() { too_large_to_explain(MAX_CLASSES, "classes") } else { error })?;
    at_most(minimal.state_count(), MAX_CLASSES, "classes")?;
    let dfa = Dfa::new_unchecked(normalize(&minimal).automaton);
    let alphabet = dfa.alphabet();
    let words = access_words(&dfa);
    let machine = Machine::named(dfa.clone(), |state| format!("[{}]", alphabet.show(&words[state.index()])));
    let mut script = Script::default();
    let figure = script.figure("The minimal complete DFA", machine.diagram(), None);
    let blocks: Vec<Vec<StateId>> = dfa.states().map(|state| vec![state]).collect();
    let say = |script: &mut Script, sentence: String, lit| {
        script.say(sentence, lit).marks.insert(figure, tints(&blocks));
    };

    let introduction = format!(
        "Two words are in one class when no suffix takes just one of them into the language. The classes are the states of the minimal \
         complete DFA, so {} is first turned into that, which gives {}.",
        operand.title,
        counted(dfa.state_count(), "class")
    );
    say(&mut script, introduction, Vec::new());
    script.start_table("The classes", ["class", "shortest word", "in the language", "all its words"]);
    for state in dfa.states() {
        let expression = match by_elimination(
            &Nfa::from(dfa.clone()).with_finals(dfa.flags([state])),
            Syntax::Textbook,
            &budget.at_most(50_000),
        ) {
            Ok(text) if text.chars().count() <= LONGEST_EXPRESSION => text,
            Err(error) if !error.is_limit() => return Err(error),
            _ => format!("an expression of more than {LONGEST_EXPRESSION} characters"),
        };
        let (number, shortest) = (state.index() + 1, alphabet.show(&words[state.index()]));
        let row = [
            number.to_string(),
            shortest.clone(),
            if dfa.is_final(state) { "yes" } else { "no" }.to_owned(),
            expression.clone(),
        ];
        script.add_row(row.map(|text| script.cell(text, vec![figure.state(state)])));
        let verdict = if dfa.is_final(state) { "are all" } else { "are not" };
        say(
            &mut script,
            format!(
                "Class {number} has the shortest word {shortest}. Its words, {expression}, {verdict} in the language."
            ),
            vec![figure.state(state)],
        );
    }
    if dfa.state_count() > 1 {
        start_triangle(&mut script, "A separating suffix for each two classes", &machine, figure);
    }
    for ((p, q), suffix) in TableFilling::new(dfa.clone().into()).finished()?.marks() {
        script.set_cell(q.index() - 1, p.index() + 1, script.cell(alphabet.show(suffix), figure.states(&[p, q])));
        let mut whole = [p, q].map(|state| [&words[state.index()][..], suffix].concat());
        whole.sort_by_key(|word| !accepts(&dfa, word));
        let [inside, outside] = whole.map(|word| alphabet.show(&word));
        let sentence = format!(
            "The suffix {} separates {} from {}: {inside} is in the language and {outside} is not.",
            alphabet.show(suffix),
            machine.name(p),
            machine.name(q)
        );
        say(&mut script, sentence, figure.states(&[p, q]));
    }
    let explanation = script
        .finish(format!("The Myhill–Nerode classes of {}", operand.title), Conclusion::Classes(dfa.state_count()));
    Ok(Explanation { control: Some(Control::Classify(Classifier { dfa, machine, figure })), ..explanation })
}
