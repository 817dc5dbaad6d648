//! An assembly of named parts in mm, as AP214 has it. Each part is modelled where it stands.

use super::entities::{Entities, Id, list, quoted};
use super::solid::{Solid, Z};

pub struct Assembly {
    entities: Entities,
    contexts: Contexts,
    parts: Vec<Product>,
    /// The parts that are added next are raised by this.
    pub lift_mm: f64,
}

/// What all products share.
#[derive(Clone, Copy)]
struct Contexts {
    product: Id,
    definition: Id,
    accuracy: Id,
    units: [Id; 3],
}

struct Product {
    name: String,
    definition: Id,
    shape: Id,
    origin: Id,
}

impl Assembly {
    pub fn new() -> Self {
        let mut entities = Entities::default();
        let application =
            entities.add("APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        entities.add(format!(
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
        ));
        let units = [
            "(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))",
            "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
            "(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())",
        ]
        .map(|unit| entities.add(unit));
        let accuracy = entities.add(format!(
            "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-06),{},'distance_accuracy_value','')",
            units[0]
        ));
        let contexts = Contexts {
            product: entities.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')")),
            definition: entities
                .add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")),
            accuracy,
            units,
        };
        Self { entities, contexts, parts: Vec::new(), lift_mm: 0.0 }
    }

    fn product(&mut self, name: &str, description: &str, solid: Option<Id>) -> Product {
        let (entities, contexts, name) = (&mut self.entities, self.contexts, quoted(name));
        let product =
            entities.add(format!("PRODUCT({name},{name},{},({}))", quoted(description), contexts.product));
        entities.add(format!("PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))"));
        let version = entities.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
        let definition =
            entities.add(format!("PRODUCT_DEFINITION('design','',{version},{})", contexts.definition));
        let origin = entities.frame([0.0; 3], Z, [1.0, 0.0, 0.0]);
        let kind =
            if solid.is_some() { "ADVANCED_BREP_SHAPE_REPRESENTATION" } else { "SHAPE_REPRESENTATION" };
        // A transformation must relate two different contexts (ISO 10303-43, rule WR1 of
        // representation_relationship_with_transformation), so each product has its own.
        let space = entities.add(format!(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({}))\
             GLOBAL_UNIT_ASSIGNED_CONTEXT({})REPRESENTATION_CONTEXT({name},'3D'))",
            contexts.accuracy,
            list(contexts.units)
        ));
        let shape =
            entities.add(format!("{kind}({name},{},{space})", list([origin].into_iter().chain(solid))));
        let has_shape = entities.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
        entities.add(format!("SHAPE_DEFINITION_REPRESENTATION({has_shape},{shape})"));
        Product { name, definition, shape, origin }
    }

    pub fn add_part(&mut self, name: &str, description: &str, model: impl FnOnce(&mut Solid)) {
        self.entities.begin_part();
        let mut solid = Solid::new(&mut self.entities);
        solid.lift_mm = self.lift_mm;
        model(&mut solid);
        let solid = solid.finish(&quoted(name));
        let part = self.product(name, description, Some(solid));
        self.parts.push(part);
    }

    /// The text of the file.
    pub fn finish(mut self, name: &str, description: &[String]) -> String {
        self.entities.begin_part();
        let whole = self.product(name, &description.join(". "), None);
        let entities = &mut self.entities;
        for (index, part) in (1..).zip(&self.parts) {
            let (name, definition) = (&part.name, part.definition);
            let usage = entities.add(format!(
                "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{index}',{name},'',{},{definition},$)",
                whole.definition
            ));
            let placement = entities.add(format!("PRODUCT_DEFINITION_SHAPE('','',{usage})"));
            let unmoved =
                entities.add(format!("ITEM_DEFINED_TRANSFORMATION('','',{},{})", part.origin, whole.origin));
            let relation = entities.add(format!(
                "(REPRESENTATION_RELATIONSHIP('','',{},{})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({unmoved})\
                 SHAPE_REPRESENTATION_RELATIONSHIP())",
                part.shape, whole.shape
            ));
            entities.add(format!("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{placement})"));
        }
        self.file(&whole.name, description)
    }

    /// The text of a file that holds its one part, and no assembly.
    pub fn finish_alone(self, description: &[String]) -> String {
        self.file(self.parts.first().map_or("''", |part| &part.name), description)
    }

    fn file(&self, quoted_name: &str, description: &[String]) -> String {
        let (program, now) = (
            concat!("'Pitchline ", env!("CARGO_PKG_VERSION"), "'"),
            jiff::Timestamp::now().strftime("%FT%TZ"),
        );
        format!(
            "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION({},'2;1');\nFILE_NAME({},'{now}',(''),(''),{program},{program},'');\n\
             FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
            list(description.iter().map(|line| quoted(line))),
            quoted_name,
            self.entities.text
        )
    }
}
