package io.camelx12.gateway.partner;

import java.nio.file.Path;
import java.util.List;

/** The {@code outbound} block of a partner's file: what we send it. */
public record OutboundSettings(List<Path> guides) {}
