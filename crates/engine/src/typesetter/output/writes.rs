//! The whatsits of `\openout`, `\write` and `\closeout`, and `\immediate` (tex.web §1348-1375).

use std::rc::Rc;

use texpara_layout::Node;

use crate::Flow;
use crate::primitives::Primitive;
use crate::state::Command;
use crate::typesetter::Typesetter;

impl Typesetter<'_> {
    pub(super) fn append_output(&mut self, command: Primitive) -> Flow {
        let output = self.reader().scan_output(command)?;
        self.append(Node::Whatsit(Box::new(Rc::new(output))));
        Ok(())
    }

    pub(super) fn immediate(&mut self) -> Flow {
        let item = self.reader().next_expanded()?;
        let Command::Primitive(command @ (Primitive::OPEN_OUT | Primitive::WRITE | Primitive::CLOSE_OUT)) =
            item.command
        else {
            return self.mouth.execute_next(item);
        };
        self.mouth.current = item.into();
        let output = self.reader().scan_output(command)?;
        self.reader().perform_output(&output)
    }
}
