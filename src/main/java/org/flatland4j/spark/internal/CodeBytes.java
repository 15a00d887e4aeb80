package org.flatland4j.spark.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import org.flatland4j.base.FlatlandException;

/** The user's code on its way to a worker. */
final class CodeBytes {
    private static final String NOTEBOOK_PACKAGE = "REPL.";

    private CodeBytes() {}

    static byte[] pack(Serializable code, String refusal) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) {
                if (type.getName().startsWith(NOTEBOOK_PACKAGE)) {
                    throw new FlatlandException(
                            refusal + ", because its code is from a notebook cell.",
                            "Compile it into a jar, and give that to Spark with --jars.");
                }
            }
        }) {
            out.writeObject(code);
        } catch (IOException e) {
            throw new FlatlandException(
                    refusal + ", because it holds a " + e.getMessage() + ", which is not Serializable.",
                    "Make that inside the lambda, in a static method. For a policy, that is the lambda of portable(() -> ...).",
                    e);
        }
        return bytes.toByteArray();
    }

    static Object unpack(byte[] bytes, String what) {
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
            // Spark puts the user's jars into the thread's class loader.
            @Override
            protected Class<?> resolveClass(ObjectStreamClass type) throws IOException, ClassNotFoundException {
                try {
                    return Class.forName(
                            type.getName(), false, Thread.currentThread().getContextClassLoader());
                } catch (ClassNotFoundException elsewhere) {
                    return super.resolveClass(type);
                }
            }
        }) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new FlatlandException(
                    "A worker lacks the code of " + what + " (" + e + ").",
                    "Give its jar to Spark with --jars, or in spark.jars.",
                    e);
        }
    }
}
