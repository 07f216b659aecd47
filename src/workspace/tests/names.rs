//! The names of results, their legends, and the expression that they came from.

use super::*;
use crate::diagram::TrapView;
use crate::operations::Evidence;

impl Instance {
    pub(super) fn with_expression(text: &str) -> Self {
        let mut instance = Self::new();
        instance.run(Command::File(FileCommand::Open(text.into(), ReadOptions::default())));
        instance
    }

    fn names(&self) -> String {
        self.diagram().states.values().map(|state| &*state.name).collect::<Vec<_>>().join(" ")
    }

    fn legend(&self) -> String {
        self.diagram().legend_text().unwrap_or_default()
    }

    fn caption(&self) -> String {
        self.comparison().caption(["left", "right"])
    }

    fn expression(&mut self) -> String {
        self.operate("regex");
        let found = self.workspace.answer().unwrap().found.latest().unwrap();
        found.as_ref().unwrap().answer.lines.clone().unwrap().concat()
    }
}

#[test]
fn the_standard_exercise_gets_the_names_of_the_textbook() {
    let mut instance = Instance::with_expression("re:(a+b)*abb");
    assert_eq!(instance.names(), "0 1 2 3 4 5 6 7 8 9 10");
    instance.operate("determinize");
    assert_eq!(instance.names(), "A B C D E");
    assert!(instance.legend().starts_with("A = {0,1,2,4,7}\nB = {1,2,3,4,6,7,8}\n"));
    assert!(instance.comparison().marks.iter().all(|marks| marks.is_empty()), "subsets overlap, so nothing is tinted");
    instance.operate("minimize");
    assert_eq!((instance.names(), instance.legend()), ("{A,C} B D E".to_owned(), String::new()));
    assert_eq!(instance.titles(), ["(a+b)*abb", "determinized((a+b)*abb)", "minimized((a+b)*abb)"]);
}

#[test]
fn the_switch_changes_the_names_and_keeps_the_links() {
    let mut instance = Instance::with_expression("re:(a+b)*abb");
    instance.operate("determinize");
    let (legend, links) = (instance.legend(), instance.comparison().links.clone());
    instance.run(Command::SwitchNames(instance.id()));
    instance.wait(1);
    assert!(instance.names().starts_with("{0,1,2,4,7} {1,2,3,4,6,7,8} ") && instance.legend().is_empty());
    assert_eq!((&instance.comparison().links, instance.caption().as_str()), (&links, "11 → 5 states, same language"));
    assert_eq!(instance.active().drawing().unwrap().stage().scene.flaws().overlaps, 0);
    assert!(!instance.active().is_changed());

    instance.operate("minimize");
    assert!(instance.legend().starts_with("A = [{0,1,2,4,7},{1,2,4,5,6,7}]\n"), "braces never nest");
    instance.show("determinized((a+b)*abb)");
    instance.run(Command::SwitchNames(instance.id()));
    assert_eq!(instance.legend(), legend);
    assert_eq!(instance.crash_and_restart().legend(), legend);
}

#[test]
fn an_unmerged_state_keeps_its_name_and_new_letters_mean_nothing_else() {
    let mut instance = Instance::new();
    instance.run(paste("δ,1\n→*remainder 0,remainder 1\nremainder 1,remainder 0"));
    instance.operate("minimize");
    assert_eq!(
        (instance.names().as_str(), instance.caption().as_str()),
        ("remainder 0 remainder 1", "Already minimal: 2 states")
    );

    instance.run(paste("δ,1\n→A,B\n*B,C\n*C,D\n*D,E\n*E,F\n*F,G\n*G,G"));
    instance.operate("minimize");
    assert_eq!(instance.legend(), "H = A\nI = {B,C,D,E,F,G}");
}

#[test]
fn the_caption_says_what_the_operation_did() {
    let mut instance = Instance::with_expression("re:a*b");
    instance.operate("minimize");
    assert_eq!(instance.diagram().properties.trap, TrapView::Hidden);
    assert_eq!(instance.caption(), "5 → 2 states and a hidden trap, same language");
    instance.operate("determinize");
    assert_eq!(instance.caption(), "Already deterministic: 2 states and a hidden trap");
    instance.operate("complement");
    assert_eq!(instance.caption(), "Complement: the words over the alphabet that are rejected (3 states)");
    let left = instance.tabs().iter().next().unwrap().id;
    instance.run(Command::Tabs(TabsCommand::Compare { left, right: instance.id() }));
    assert_eq!(instance.caption(), "5 states vs. 3 states, different languages: only right accepts ε");
}

#[test]
fn an_export_says_that_it_leaves_the_trap_out() {
    let mut instance = Instance::with_expression("re:a*b");
    instance.operate("minimize");
    instance.run(Command::File(FileCommand::Export(instance.id(), Format::Svg)));
    instance.enter_path("a.svg");
    instance.settle();
    assert!(instance.status().contains("The trap state is not shown."));
    assert!(fs::read_to_string(instance.path("a.svg")).unwrap().contains("The trap state is not shown."));
}

#[test]
fn the_expression_comes_back_no_longer_while_the_language_is_the_same() {
    let mut instance = Instance::with_expression("re:(a+b)^9a");
    instance.operate("determinize");
    assert_eq!(instance.expression(), "(a+b)^9a");
    let found = instance.workspace.answer().unwrap().found.latest().unwrap().as_ref().unwrap();
    assert!(matches!(&found.answer.evidence[1], Evidence::Line(line) if line.contains("was made from")));
    instance.select("A");
    instance.edit(Edit::ToggleFinal);
    assert!(instance.expression().contains('ε'));
}

#[test]
fn a_minimized_result_closes_the_gap_of_a_merged_state() {
    let mut instance = Instance::with_expression("re:a*b");
    instance.operate("determinize");
    instance.operate("minimize");
    let [first, second] = ["A", "B"].map(|name| instance.diagram().place(instance.key(name)).unwrap());
    assert!(first.distance(second) < 130.0);
}
