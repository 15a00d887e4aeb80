package org.flatland4j.io.internal.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.flatland4j.base.internal.Facades;
import org.flatland4j.io.internal.codec.Value;
import org.flatland4j.rail.Cell;
import org.flatland4j.rail.RailGrid;
import org.flatland4j.rail.internal.GridSize;
import org.flatland4j.signalling.Layout;
import org.flatland4j.signalling.Signalling;
import org.flatland4j.signalling.internal.Blocks;
import org.flatland4j.signalling.internal.Installation;

/** The settings of signalling. A layout takes long to work out, so only its splits are kept until it is needed. */
record SignallingJson(
        Optional<List<List<Cell>>> splits,
        boolean switchesByHand,
        boolean trainsByHand,
        List<String> uncontrolled,
        boolean settingRoutes) {
    static SignallingJson of(Signalling signalling) {
        Installation installation = Facades.behind(signalling);
        return new SignallingJson(
                installation.layout().map(layout -> Blocks.of(layout).cuts),
                !installation.setsRoutes(),
                !installation.addsTrains(),
                List.copyOf(installation.uncontrolled()),
                installation.booksRoutes());
    }

    static SignallingJson read(Value json) {
        json.allowing("splits", "switchesByHand", "trainsByHand", "uncontrolled", "settingRoutes");
        return new SignallingJson(
                json.find("splits")
                        .map(splits -> splits.map(GridSize.MAX_RAIL_CELLS, pair -> pair.map(2, Value::asCell))),
                json.flag("switchesByHand"),
                json.flag("trainsByHand"),
                json.get("uncontrolled").mapIfPresent(100_000, Value::asText),
                json.flag("settingRoutes"));
    }

    ObjectNode write() {
        ObjectNode json = Json.object();
        splits.ifPresent(pairs -> json.set("splits", Json.list(pairs, pair -> Json.list(pair, Json::cell))));
        if (switchesByHand) {
            json.put("switchesByHand", true);
        }
        if (trainsByHand) {
            json.put("trainsByHand", true);
        }
        if (!uncontrolled.isEmpty()) {
            json.set("uncontrolled", Json.list(new TreeSet<>(uncontrolled), TextNode::valueOf));
        }
        return settingRoutes ? json.put("settingRoutes", true) : json;
    }

    Signalling on(RailGrid rails) {
        Signalling plain = Signalling.automatic().uncontrolled(uncontrolled.toArray(String[]::new));
        Signalling signalling =
                splits.map(pairs -> plain.on(Layout.of(rails).split(pairs))).orElse(plain);
        signalling = settingRoutes ? signalling.settingRoutes() : signalling;
        signalling = switchesByHand ? signalling.switchesByHand() : signalling;
        return trainsByHand ? signalling.trainsByHand() : signalling;
    }
}
