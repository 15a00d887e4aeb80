package org.flatland4j.notebook.internal.help;

import java.util.List;

/** What the Javadoc says of a public type. Code in its sentences stands between backticks. The example is empty if there is none. */
record TypeDoc(String name, String description, String example, List<Member> members) {
    /** A method, a record's component or a constant. The signature has the types and names of the parameters. */
    record Member(String name, String signature, String description, String example) {}
}
