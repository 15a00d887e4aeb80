/** The Java side of the Python package, which steps many episodes in one call and writes into arrays that NumPy shares. */
package org.flatland4j.python.internal;
