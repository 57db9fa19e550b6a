//! Puts a chip in an arbitrary state.

use super::{
    Device, Entry, Role,
    parser::{Origin, Pending},
};
use crate::noise::Noise;

impl Device {
    pub fn scramble(&mut self, seed: u64) {
        if !self.core.is_in_reset() && !self.core.power.unplugged {
            self.quietly(|device| device.run_noise(&mut Noise(seed)));
        }
    }

    /// Runs the whole command table in a random order with random values, which
    /// reaches every register without knowing the chip.
    fn run_noise(&mut self, noise: &mut Noise) {
        let core = &mut self.core;
        let spec = core.spec;
        let usable = |entry: &&Entry| !matches!(entry.role, Role::Special | Role::Reset);
        let mut entries: Vec<_> = spec.entries().filter(usable).collect();
        // Stored traces hold seeds, so how the tables are divided must not matter.
        entries.sort_by_key(|entry| entry.first);
        entries.sort_by_cached_key(|_| noise.next());

        self.controller.end_run(core);
        for entry in &entries {
            let opcode = pick_opcode(entry, noise);
            let arguments = noise.bytes(entry.arguments);
            self.controller.execute(core, opcode, &arguments);
            if !arguments.is_empty() {
                core.registers.insert(opcode, arguments);
            }
        }
        core.state.locked = spec.has_role(Role::Lock) && noise.below(2) == 0;
        core.state.settings_locked = spec.has_role(Role::Guarded) && noise.below(2) == 0;
        core.scroll.is_noise = true;
        core.ram.fill_with_noise(noise);
        core.settle();
        // All of this happened long ago.
        core.busy_until = 0;
        core.power.supply_rose = None;
        core.power.pump_rose = None;
        core.power.display_rose = None;
        core.power.regulator_rose = None;

        let entry = entries[noise.below(entries.len())];
        self.latest = entry.role;
        self.pending = (entry.arguments > 0).then(|| {
            let received = noise.below(entry.arguments);
            Pending {
                opcode: pick_opcode(entry, noise),
                entry,
                arguments: noise.bytes(received),
                origin: Origin::Noise,
            }
        });
    }
}

fn pick_opcode(entry: &Entry, noise: &mut Noise) -> u8 {
    entry.first + noise.below(usize::from(entry.last - entry.first) + 1) as u8
}
