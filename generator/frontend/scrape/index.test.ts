import { expect, test } from 'vitest';
import { openCrate } from '../../crate.testing.js';
import { World } from '../../model/world.js';
import { scrapeCalls } from './index.js';

const LIBRARY = `
  pub fn start() {}
  pub mod deep { pub fn dive() {} }
  pub struct Pump { pub valve: Valve }
  pub struct Valve;
  pub type Outcome<T> = Result<T, ()>;
  impl Pump {
    pub fn new() -> Self { todo!() }
    pub fn open() -> Outcome<Pump> { todo!() }
    pub async fn later() -> Pump { todo!() }
    pub fn run(&self) -> &Self { self }
  }
  impl Valve { pub fn run(&self) {} }
  pub trait Stop { fn stop(&self); }
  impl Stop for Pump { fn stop(&self) {} }`;

test.each([
  ['lib::start(); go();', 'start start'],
  ['use lib::deep::*; dive();', 'deep::dive'],
  ['use lib::Pump as P; P::new().run().valve.run();', 'Pump.new Pump.run Valve.run'],
  ['let p = Pump::open()?; println!("{}", p.run());', 'Pump.open Pump.run'],
  ['if let Ok(p) = Pump::open() { p.run(); }', 'Pump.open Pump.run'],
  ['Pump::later().run(); Pump::later().await.run();', 'Pump.later Pump.later Pump.run'],
  ['given.stop(); { use lib::Stop as _; given.stop(); }', 'Stop.stop'],
  ['<Pump as lib::Stop>::stop(given); lib::Stop::stop(given);', 'Stop.stop Stop.stop'],
  ['each(|v: &lib::Valve| v.run(), |given| given.run());', 'Valve.run'],
  ['let given = unknown(); given.run();', ''],
  ['for given in all { given.run(); } match x { Err(given) => given.run() }', ''],
  ['let go = || (); go();', ''],
  ['go(); fn go() {}', ''],
  ['#[cfg(any())] go(); stringify!(go());', ''],
  ['rebind!(given); given.run();', ''],
])('%s calls "%s"', (body, expected) => {
  const source = `use lib::{start as go, Pump}; fn main(given: &Pump) { ${body} }`;
  const world = new World(openCrate(source, { externs: { lib: LIBRARY } }).library);
  const targets = scrapeCalls(world, ['lib'], String).flatMap(({ calls }) =>
    calls.map(({ target }) => target),
  );
  expect(targets.map((id) => id.replace(/^\w+:lib::|\/\w+/g, '')).join(' ')).toBe(expected);
});
