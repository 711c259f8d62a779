package io.camelx12.camel;

import io.camelx12.syntax.ControlNumbers;
import io.camelx12.syntax.Usage;
import java.time.Clock;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options for writing X12. */
@UriParams
abstract class OutputConfiguration extends InputConfiguration {
    @UriParam(label = "writing")
    private @Nullable String sender;

    @UriParam(label = "writing")
    private @Nullable String receiver;

    @UriParam(label = "writing")
    private @Nullable String senderApplication;

    @UriParam(label = "writing")
    private @Nullable String receiverApplication;

    @UriParam(label = "writing", defaultValue = "004010")
    private @Nullable String version;

    @UriParam(label = "writing", defaultValue = "PRODUCTION")
    private @Nullable Usage usage;

    @UriParam(label = "writing")
    private @Nullable String delimiters;

    @UriParam(label = "writing")
    private @Nullable String outputCharset;

    @UriParam(label = "writing")
    private @Nullable String lineSuffix;

    @UriParam(label = "writing", defaultValue = "0")
    private @Nullable Integer wrap;

    @UriParam(label = "writing")
    private @Nullable String replacement;

    @UriParam(label = "writing")
    private @Nullable String controlNumbersFile;

    @UriParam(label = "writing,advanced")
    private @Nullable ControlNumbers controlNumbers;

    @UriParam(label = "advanced")
    private @Nullable Clock clock;

    public @Nullable String getSender() {
        return sender;
    }

    /** The sender of a document that names none, as an ISA qualifier and id such as ZZ/GATEWAY. */
    public void setSender(@Nullable String sender) {
        this.sender = sender;
    }

    public @Nullable String getReceiver() {
        return receiver;
    }

    /** The receiver of a document that names none, as an ISA qualifier and id such as ZZ/NORTHWIND. */
    public void setReceiver(@Nullable String receiver) {
        this.receiver = receiver;
    }

    public @Nullable String getSenderApplication() {
        return senderApplication;
    }

    /** GS02 for the sender option. By default it is the id of the sender. */
    public void setSenderApplication(@Nullable String senderApplication) {
        this.senderApplication = senderApplication;
    }

    public @Nullable String getReceiverApplication() {
        return receiverApplication;
    }

    /** GS03 for the receiver option. By default it is the id of the receiver. */
    public void setReceiverApplication(@Nullable String receiverApplication) {
        this.receiverApplication = receiverApplication;
    }

    public @Nullable String getVersion() {
        return version;
    }

    /** GS08 of a document that names none. */
    public void setVersion(@Nullable String version) {
        this.version = version;
    }

    public @Nullable Usage getUsage() {
        return usage;
    }

    /** ISA15 of a document that names none. */
    public void setUsage(@Nullable Usage usage) {
        this.usage = usage;
    }

    public @Nullable String getDelimiters() {
        return delimiters;
    }

    /**
     * The delimiters to write, in the order element, component, repetition, segment. By default a document keeps its
     * own, and an acknowledgment takes those of what it answers.
     */
    public void setDelimiters(@Nullable String delimiters) {
        this.delimiters = delimiters;
    }

    public @Nullable String getOutputCharset() {
        return outputCharset;
    }

    /** The encoding to write. By default it is UTF-8, and for an acknowledgment that of what it answers. */
    public void setOutputCharset(@Nullable String outputCharset) {
        this.outputCharset = outputCharset;
    }

    public @Nullable String getLineSuffix() {
        return lineSuffix;
    }

    /** What follows each segment terminator: lf, crlf or cr. */
    public void setLineSuffix(@Nullable String lineSuffix) {
        this.lineSuffix = lineSuffix;
    }

    public @Nullable Integer getWrap() {
        return wrap;
    }

    /** The width at which to break lines, or 0 for none. */
    public void setWrap(@Nullable Integer wrap) {
        this.wrap = wrap;
    }

    public @Nullable String getReplacement() {
        return replacement;
    }

    /** What to write in place of a delimiter or an unsendable character in data. By default it is refused. */
    public void setReplacement(@Nullable String replacement) {
        this.replacement = replacement;
    }

    public @Nullable String getControlNumbersFile() {
        return controlNumbersFile;
    }

    /** The file that keeps ISA13 and GS06 numbers across restarts. It is created if it is missing. */
    public void setControlNumbersFile(@Nullable String controlNumbersFile) {
        this.controlNumbersFile = controlNumbersFile;
    }

    public @Nullable ControlNumbers getControlNumbers() {
        return controlNumbers;
    }

    /** Your own source of control numbers. By default it is the only one in the registry, if there is one. */
    public void setControlNumbers(@Nullable ControlNumbers controlNumbers) {
        this.controlNumbers = controlNumbers;
    }

    public @Nullable Clock getClock() {
        return clock;
    }

    /** The clock that dates envelopes. By default it is the system clock, in the local time zone. */
    public void setClock(@Nullable Clock clock) {
        this.clock = clock;
    }
}
