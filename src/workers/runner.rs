//! A worker's side: the messages that it gets and sends, and the turns that it gives its tasks.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize, de::DeserializeOwned};

/// A kind of work. Its value is what one worker keeps from task to task.
pub trait Service: 'static {
    /// What all tasks have in common. It is sent to each worker once.
    type Setup: Serialize + DeserializeOwned;
    /// One piece of work for one worker.
    type Task: Serialize + DeserializeOwned;
    /// A task that is under way.
    type Running;
    /// What one turn of a task brings.
    type News: Serialize + DeserializeOwned;

    /// Whether a task pauses every millisecond or so. If it does, a worker can take many tasks by turns, and the
    /// client's own thread can help out without freezing.
    const PAUSES: bool;

    /// A worker that has done nothing yet.
    fn new(setup: &Self::Setup) -> Self;

    /// Must be quick: the work itself belongs in the turns.
    fn begin(task: Self::Task) -> Self::Running;

    /// Works until the next pause.
    fn take_turn(&mut self, running: &mut Self::Running) -> Self::News;

    /// Whether the task that brought this news has ended.
    fn is_last(news: &Self::News) -> bool;
}

/// From the scheduler to a worker. Tasks go by their ids.
#[derive(Debug, Serialize, Deserialize)]
pub enum Command<Task> {
    /// Adds a task to those that take turns.
    Start(u32, Task),
    /// Drops a task, if it has not ended.
    Cancel(u32),
}

/// From a worker to the scheduler.
#[derive(Debug, Serialize, Deserialize)]
pub struct Report<News> {
    pub(super) task: u32,
    pub(super) news: News,
}

/// Runs the tasks of one thread, round robin.
pub struct Runner<S: Service> {
    service: S,
    /// Each with its id, and the one whose turn it is first.
    tasks: VecDeque<(u32, S::Running)>,
}

impl<S: Service> Runner<S> {
    /// A runner with no tasks.
    pub fn new(setup: &S::Setup) -> Self {
        Self {
            service: S::new(setup),
            tasks: VecDeque::new(),
        }
    }

    /// Starts or cancels a task.
    pub fn obey(&mut self, command: Command<S::Task>) {
        match command {
            Command::Start(id, task) => self.tasks.push_back((id, S::begin(task))),
            Command::Cancel(id) => self.tasks.retain(|(other, _)| *other != id),
        }
    }

    /// Whether any task has not ended.
    pub fn is_busy(&self) -> bool {
        !self.tasks.is_empty()
    }

    /// Gives the next task its turn. `None` if there is no task.
    pub fn advance(&mut self) -> Option<Report<S::News>> {
        let (id, mut running) = self.tasks.pop_front()?;
        let news = self.service.take_turn(&mut running);
        if !S::is_last(&news) {
            self.tasks.push_back((id, running));
        }
        Some(Report { task: id, news })
    }
}
