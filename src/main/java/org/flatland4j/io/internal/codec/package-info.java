/** Bytes to inert values and back: pickles, MessagePack, NumPy arrays and text. */
package org.flatland4j.io.internal.codec;
