package io.camelx12.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A table with a column for this build, and with any earlier build a column for that and one for the ratio. */
record BuildTable(Report report) {
    static BuildTable begin(Report report, String title, String note) {
        List<String> columns = new ArrayList<>(List.of("Figure", Build.CURRENT.name()));
        Build.baseline().ifPresent(baseline -> columns.addAll(List.of(baseline.name(), "Ratio")));
        columns.add("Rounds");
        report.table(title, note, columns);
        return new BuildTable(report);
    }

    /** The samples are in the order of {@link Build#prepared}. */
    void row(String figure, Stream<Sample> ofEachBuild, Object rounds) {
        List<Sample> samples = ofEachBuild.toList();
        List<Object> cells = new ArrayList<>(List.of(figure));
        cells.addAll(samples);
        if (samples.size() > 1) {
            cells.add(samples.get(0).over(samples.get(1)));
        }
        cells.add(rounds);
        report.row(cells.toArray());
    }
}
