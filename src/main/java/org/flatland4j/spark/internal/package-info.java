/** Runs studies on Apache Spark, which is found at run time and is no dependency. */
package org.flatland4j.spark.internal;
