package org.flatland4j.notebook.internal.widget;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/**
 * Makes a subclass of a kernel's abstract {@code Comm}, which no proxy can stand in for. Its constructor takes the manager, the
 * id, the target's name, a consumer of messages and a consumer of the message that closes it.
 */
final class CommClass extends ClassLoader {
    private static final String NAME = "org/flatland4j/notebook/internal/widget/KernelComm";
    private static final String CONSUMER = "java/util/function/Consumer";
    private static final String CONSUMER_TYPE = "L" + CONSUMER + ";";

    private CommClass(ClassLoader kernels) {
        super(kernels);
    }

    /** For the kernel whose packages begin with a root, such as "org.dflib.jjava.jupyter". */
    static Class<?> define(ClassLoader kernels, String root) {
        String path = root.replace('.', '/');
        String parent = path + "/kernel/comm/Comm";
        String message = "L" + path + "/messages/Message;";
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(V17, ACC_PUBLIC, NAME, null, parent, null);
        writeConstructor(type, parent, "(L" + parent + "Manager;Ljava/lang/String;Ljava/lang/String;");
        writeCallback(type, "onMessage", "(" + message + ")V");
        writeCallback(type, "onClose", "(" + message + "Z)V");
        byte[] bytes = type.toByteArray();
        return new CommClass(kernels).defineClass(NAME.replace('/', '.'), bytes, 0, bytes.length);
    }

    private static void writeConstructor(ClassWriter type, String parent, String inherited) {
        MethodVisitor code =
                type.visitMethod(ACC_PUBLIC, "<init>", inherited + CONSUMER_TYPE + CONSUMER_TYPE + ")V", null, null);
        int variable = 0;
        while (variable < 4) {
            code.visitVarInsn(ALOAD, variable++);
        }
        code.visitMethodInsn(INVOKESPECIAL, parent, "<init>", inherited + ")V", false);
        for (String field : List.of("onMessage", "onClose")) {
            code.visitVarInsn(ALOAD, 0);
            code.visitVarInsn(ALOAD, variable++);
            code.visitFieldInsn(PUTFIELD, NAME, field, CONSUMER_TYPE);
        }
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }

    /** A method that hands its first argument to the consumer in the field of the same name. */
    private static void writeCallback(ClassWriter type, String name, String descriptor) {
        type.visitField(ACC_PRIVATE, name, CONSUMER_TYPE, null, null);
        MethodVisitor code = type.visitMethod(ACC_PROTECTED, name, descriptor, null, null);
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(GETFIELD, NAME, name, CONSUMER_TYPE);
        code.visitVarInsn(ALOAD, 1);
        code.visitMethodInsn(INVOKEINTERFACE, CONSUMER, "accept", "(Ljava/lang/Object;)V", true);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }
}
