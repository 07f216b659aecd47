//! The words that the window understands, and those that it uses.

use super::*;

#[test]
fn the_words_of_other_tools_and_of_textbooks_find_their_command() {
    for (words, title) in [
        ("nfa to dfa", "determinized(third-from-end)"),
        ("convert to DFA", "determinized(third-from-end)"),
        ("minimise", "minimized(third-from-end)"),
        ("remove lambda", "ε-free(third-from-end)"),
        ("renumber", "normalized(third-from-end)"),
    ] {
        let mut window = Window::with_example("Third symbol");
        window.command(words);
        assert_eq!(window.tabs().front().title, title, "{words}");
    }
    let mut window = Window::with_example("Third symbol");
    window.command("rename states");
    assert!(window.sketch().starts_with("→A B C *D"));
    window.shortcut(Key::K);
    window.send(Event::Text("convert".into()));
    for title in ["New from regular expression…", "Subset construction", "Regular expression"] {
        window.assert_shows(title);
    }
}

#[test]
fn a_list_of_test_words_can_be_typed_or_pasted_and_only_a_missed_expectation_is_red() {
    let mut window = Window::with_two_states();
    window.double_click(window.state("q1"));
    window.type_into("Add test word", "a, aa");
    window.send(Event::Paste("aaa\r\nε\n".into()));
    window.press(Key::Enter);
    assert_eq!(
        window.active().test_words().iter().map(|test| test.text.as_str()).collect::<Vec<_>>(),
        ["a", "aa", "aaa", ""]
    );
    assert!(window.paints("Accepted") && window.paints("Rejected"));

    let has_red = |window: &Window| {
        let red = window.harness.ctx.global_style().visuals.error_fg_color;
        window
            .painted()
            .iter()
            .any(|(text, _)| text.galley.job.sections.iter().any(|section| section.format.color == red))
    };
    assert!(!has_red(&window));
    window.choose("Expected verdict of aa: none");
    assert!(has_red(&window));
    window.choose("Expected verdict of aa: accept");
    assert!(!has_red(&window));
}

#[test]
fn a_run_ends_with_its_verdict() {
    for (word, verdict) in [("101", "Accepted"), ("110", "Rejected")] {
        let mut window = Window::with_example("Contains 01");
        window.shortcut(Key::R);
        window.enter(word);
        assert!(!window.paints(verdict));
        window.press(Key::End);
        assert!(window.paints(verdict));
    }
}

#[test]
fn the_strip_and_the_panel_count_the_trap_alike() {
    let mut window = Window::new();
    window.send(Event::Paste("re:a*b".into()));
    window.shortcut(Key::M);
    window.assert_shows("5 → 2 states and a hidden trap, same language");
    window.assert_shows("2 states and a hidden trap, 6 transitions");
    window.assert_shows("Minimal DFA: 2 states and a trap");
    assert!(!window.shows("is dead"));
    window.choose("Close comparison");
    window.choose("Trap state");
    window.assert_shows("3 states, 6 transitions");
}

#[test]
fn subscripts_can_be_turned_off() {
    let mut window = Window::with_two_states();
    assert!(window.paints("q₀") && !window.paints("q0"));
    window.command("Subscripts");
    assert!(window.paints("q0") && !window.shows("q₁"));
}
