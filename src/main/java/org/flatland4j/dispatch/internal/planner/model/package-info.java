/** What a plan is made of and judged by: routes, errands, costs, and the order and times of the trains in each cell. */
package org.flatland4j.dispatch.internal.planner.model;
