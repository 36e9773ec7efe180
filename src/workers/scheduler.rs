//! The client's side: orders go out as tasks, each to the worker that has least to do, and reports find their way back.

use std::{
    cell::RefCell,
    collections::VecDeque,
    rc::{Rc, Weak},
};

use super::runner::{Command, Report, Runner, Service};

type Setup<O> = <<O as Order>::Service as Service>::Setup;
type Task<O> = <<O as Order>::Service as Service>::Task;
type News<O> = <<O as Order>::Service as Service>::News;

/// Something that the client wants done, and as much of its result as has come.
pub trait Order: 'static {
    /// The kind of work that it is.
    type Service: Service;

    /// The tasks that are still to do, for so many workers. It is asked again whenever the workers change.
    fn divide(&mut self, workers: usize) -> Vec<Task<Self>>;

    /// Takes news of a task, which goes by its place in the last division.
    fn receive(&mut self, part: usize, news: News<Self>);
}

/// One task's place in its order. Once the client has dropped the order, the task is cancelled.
struct Part<O> {
    order: Weak<RefCell<O>>,
    place: usize,
}

impl<O> Part<O> {
    fn is_wanted(&self) -> bool {
        self.order.strong_count() > 0
    }
}

/// A task that a worker has.
struct Assignment<O> {
    id: u32,
    worker: usize,
    part: Part<O>,
}

/// It starts with no workers. Without any, its tasks wait for [`Self::run_here`].
pub struct Scheduler<O: Order> {
    setup: Setup<O>,
    workers: usize,
    /// The tasks that no worker has yet, oldest first.
    waiting: VecDeque<(Part<O>, Task<O>)>,
    assignments: Vec<Assignment<O>>,
    last_id: u32,
    /// Stands in for the workers. It is made when it is first needed.
    here: Option<Runner<O::Service>>,
}

impl<O: Order> Scheduler<O> {
    /// `setup` is what all its tasks will have in common.
    pub fn new(setup: Setup<O>) -> Self {
        Self {
            setup,
            workers: 0,
            waiting: VecDeque::new(),
            assignments: Vec::new(),
            last_id: 0,
            here: None,
        }
    }

    /// What each worker's [`Runner`] must be made from.
    pub fn setup(&self) -> &Setup<O> {
        &self.setup
    }

    /// How many tasks can be worked on at once.
    pub fn width(&self) -> usize {
        self.workers.max(1)
    }

    /// Returns the order, which fills up as reports come. Dropping it cancels the work.
    pub(super) fn place(&mut self, order: O) -> Rc<RefCell<O>> {
        let order = Rc::new(RefCell::new(order));
        self.divide(&order);
        order
    }

    /// Begins all unfinished tasks again, on this many workers that have none.
    pub fn set_workers(&mut self, workers: usize) {
        let assigned = self.assignments.drain(..).map(|assignment| assignment.part);
        let waiting = self.waiting.drain(..).map(|(part, _)| part);
        let mut orders: Vec<_> = assigned
            .chain(waiting)
            .filter_map(|part| part.order.upgrade())
            .collect();
        // The parts of one order are side by side.
        orders.dedup_by(|one, other| Rc::ptr_eq(one, other));

        self.workers = workers;
        self.here = None;
        for order in &orders {
            self.divide(order);
        }
    }

    /// What the workers must be told now, each by its number.
    pub fn take_commands(&mut self) -> Vec<(usize, Command<Task<O>>)> {
        if self.workers == 0 {
            return Vec::new();
        }
        self.deal()
    }

    /// Gives a task one turn on this thread, if there are no workers. Returns whether there was one.
    pub fn run_here(&mut self) -> bool {
        if self.workers > 0 {
            return false;
        }
        let commands = self.deal();
        let runner = self.here.get_or_insert_with(|| Runner::new(&self.setup));
        for (_, command) in commands {
            runner.obey(command);
        }
        let Some(report) = runner.advance() else {
            return false;
        };
        self.receive(report);
        true
    }

    /// Passes a worker's report on to its order. That of a cancelled task is ignored.
    pub fn receive(&mut self, report: Report<News<O>>) {
        let is_its_own = |assignment: &Assignment<O>| assignment.id == report.task;
        let Some(index) = self.assignments.iter().position(is_its_own) else {
            return;
        };
        let part = &self.assignments[index].part;
        let has_ended = O::Service::is_last(&report.news);
        if let Some(order) = part.order.upgrade() {
            order.borrow_mut().receive(part.place, report.news);
        }
        if has_ended {
            self.assignments.remove(index);
        }
    }

    fn divide(&mut self, order: &Rc<RefCell<O>>) {
        let tasks = order.borrow_mut().divide(self.width());
        for (place, task) in tasks.into_iter().enumerate() {
            let order = Rc::downgrade(order);
            self.waiting.push_back((Part { order, place }, task));
        }
    }

    /// Cancels the tasks that nobody wants any more, and hands out as many as the workers have room for.
    fn deal(&mut self) -> Vec<(usize, Command<Task<O>>)> {
        let mut commands = Vec::new();
        self.waiting.retain(|(part, _)| part.is_wanted());
        for unwanted in self
            .assignments
            .extract_if(.., |assignment| !assignment.part.is_wanted())
        {
            commands.push((unwanted.worker, Command::Cancel(unwanted.id)));
        }
        while let Some(worker) = self.worker_with_room()
            && let Some((part, task)) = self.waiting.pop_front()
        {
            self.last_id = self.last_id.wrapping_add(1);
            let id = self.last_id;
            self.assignments.push(Assignment { id, worker, part });
            commands.push((worker, Command::Start(id, task)));
        }
        commands
    }

    /// The one with the fewest tasks. A task that never pauses waits for an idle one, since any may be free first.
    fn worker_with_room(&self) -> Option<usize> {
        let load = |worker: usize| {
            self.assignments
                .iter()
                .filter(|assignment| assignment.worker == worker)
                .count()
        };
        let worker = (0..self.width()).min_by_key(|&worker| load(worker))?;
        (O::Service::PAUSES || load(worker) == 0).then_some(worker)
    }
}
