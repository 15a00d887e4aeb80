package org.flatland4j.io.internal.codec;

import java.util.ArrayList;
import java.util.List;

/**
 * The calls by which a pickle spells plain data. The protocols, dill and cloudpickle each have their own, and here they
 * get one form. No call is ever made.
 */
final class PickleCalls {
    private PickleCalls() {}

    /** The data that a call stands for, or else the note that it would be made. */
    static Object resultOf(Object callee, List<?> arguments) {
        String name = nameOf(callee);
        Object first = arguments.isEmpty() ? Data.Marker.NULL : arguments.get(0);
        Object plain =
                switch (name) {
                    // Before protocol 3 bytes are Latin-1 text, and before protocol 4 a set is made from a list.
                    case "encode", "bytes", "bytearray" -> arguments.isEmpty() ? new byte[0] : first;
                    case "set", "frozenset" -> arguments.isEmpty() ? new ArrayList<>() : first;
                    case "_reconstructor" -> arguments.size() == 3 ? rebuilt(first, arguments.get(2)) : first;
                    case "__newobj__" ->
                        new Data.Call(
                                nameOf(first),
                                arguments.stream().skip(1).limit(100).toList());
                    // dill and cloudpickle describe a class that they cannot name by its module.
                    case "_load_type", "_create_namedtuple", "new_class" -> type(first);
                    case "_create_type", "_make_skeleton_class" ->
                        arguments.size() > 1 ? type(arguments.get(1)) : first;
                    case "_create_array" -> arguments.size() > 2 ? array(first, arguments.get(2)) : first;
                    default -> Data.Marker.NULL;
                };
        return plain == Data.Marker.NULL ? new Data.Call(name, arguments) : plain;
    }

    /** Protocols 0 and 1 give an object's class and the tuple, number or dictionary that it extends. */
    private static Data.Call rebuilt(Object type, Object base) {
        Data.Call object = new Data.Call(
                nameOf(type),
                base instanceof List<?> items ? items : base instanceof Number ? List.of(base) : List.of());
        if (base instanceof Data.Dict) {
            object.state = base;
        }
        return object;
    }

    /** dill wraps the call that makes an array together with its state. */
    private static Data.Call array(Object maker, Object state) {
        Data.Call array = new Data.Call(nameOf(maker), List.of());
        array.state = state;
        return array;
    }

    private static Object type(Object name) {
        return name instanceof String text ? new Data.Global("", text) : Data.Marker.NULL;
    }

    private static String nameOf(Object callee) {
        return callee instanceof Data.Global global ? global.name() : "";
    }
}
