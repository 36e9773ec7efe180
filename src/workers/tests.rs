//! The scheduler, with work that only counts. `render/tests.rs` gives it real pictures.

use std::{cell::RefCell, rc::Rc};

use super::{Order, Runner, Scheduler, Service};

/// Doubles a number, in one turn that cannot pause.
struct Doubler;

impl Service for Doubler {
    type Setup = ();
    type Task = u32;
    type Running = u32;
    type News = u32;

    const PAUSES: bool = false;

    fn new((): &()) -> Self {
        Self
    }

    fn begin(number: u32) -> u32 {
        number
    }

    fn take_turn(&mut self, number: &mut u32) -> u32 {
        2 * *number
    }

    fn is_last(_: &u32) -> bool {
        true
    }
}

/// The doubles of 1 to 5.
#[derive(Default)]
struct Doubles(Vec<u32>);

impl Order for Doubles {
    type Service = Doubler;

    fn divide(&mut self, _: usize) -> Vec<u32> {
        (1..=5)
            .filter(|number| !self.0.contains(&(2 * number)))
            .collect()
    }

    fn receive(&mut self, _: usize, double: u32) {
        self.0.push(double);
    }
}

fn ordered_from(workers: usize) -> (Scheduler<Doubles>, Rc<RefCell<Doubles>>) {
    let mut scheduler = Scheduler::new(());
    scheduler.set_workers(workers);
    let order = scheduler.place(Doubles::default());
    (scheduler, order)
}

#[test]
fn a_task_that_cannot_pause_waits_for_whichever_worker_is_free_first() {
    let (mut scheduler, order) = ordered_from(2);
    let mut commands = scheduler.take_commands();
    assert_eq!(commands.len(), 2);

    // Worker 0 never answers, so worker 1 gets all the rest.
    let mut runner = Runner::<Doubler>::new(&());
    while let Some((1, command)) = commands.pop() {
        runner.obey(command);
        scheduler.receive(runner.advance().unwrap());
        commands = scheduler.take_commands();
    }
    assert_eq!(order.borrow().0, [4, 6, 8, 10]);

    // When the workers are given up, only the missing task is done again.
    scheduler.set_workers(0);
    assert!(scheduler.run_here());
    assert!(!scheduler.run_here());
    assert_eq!(order.borrow().0, [4, 6, 8, 10, 2]);
}

#[test]
fn dropping_an_order_cancels_what_has_begun_and_forgets_the_rest() {
    let (mut scheduler, order) = ordered_from(1);
    let mut runner = Runner::<Doubler>::new(&());
    for (_, command) in scheduler.take_commands() {
        runner.obey(command);
    }
    assert!(runner.is_busy());

    drop(order);
    for (_, command) in scheduler.take_commands() {
        runner.obey(command);
    }
    assert!(!runner.is_busy());
}
