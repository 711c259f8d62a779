package io.camelx12.cli;

import static io.camelx12.cli.Run.CLEAN;
import static io.camelx12.cli.Run.fault;
import static io.camelx12.cli.Run.interchange;
import static io.camelx12.cli.Run.orders;
import static io.camelx12.cli.Run.piped;
import static io.camelx12.cli.Run.transactions;
import static io.camelx12.cli.Run.x12;
import static io.camelx12.cli.ValidateCommandTest.xpath;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.xpath.XPathExpressionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XmlCommandTest {
    private static final String ORDER = """
            <purchaseOrder>
              <document>
                <purpose>00</purpose><orderType>SA</orderType><orderNumber>CAFÉ</orderNumber>
                <orderDate>2026-11-19</orderDate>
                <lines><quantity>2</quantity><unit>EA</unit></lines>
              </document>
            </purchaseOrder>
            """;

    @Test
    void xpathFindsValuesByTheNamesOfTheJson() throws XPathExpressionException {
        Run run = x12("xml", "--labels", CLEAN, fault("bad-date"), "pom.xml", CLEAN);
        assertThat(xpath(run, "count(/x12/purchaseOrder)")).isEqualTo("2");
        assertThat(xpath(run, "//document/parties[role='ST']/name")).isEqualTo("ISAAC DEPOT");
        assertThat(xpath(run, "sum(/x12/*[1]/document/lines/quantity)")).isEqualTo("419");
        assertThat(xpath(run, "//lines[2]/unitLabel")).isEqualTo("Each");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void markupAndControlCharactersSurviveTheRoundTrip() {
        String input = orders("BEG*00*SA*  <A&B]]\t\"É**20261119~PO1*1*2.50*EA~")
                .replace("*>~", "*\u001F\r")
                .replace('~', '\r');
        Run xml = piped(input, "xml");
        assertThat(xml.out()).contains("<component encoding=\"base64\">Hw==</component>", "<segment>&#13;</segment>");
        assertThat(transactions(xml.into("edi").out())).isEqualTo(transactions(input));
    }

    @Test
    void aRawSetKeepsItsComponentsRepeatsAndBinaryData() throws XPathExpressionException {
        String input = interchange("QM", "005010", "214", "B10*1**A>>B*C^D>E^~BIN*3*a*b~LX~", "");
        Run xml = piped(input, "xml");
        assertThat(xpath(xml, "//raw/document/segments[segment='B10']/elements[3]/components[3]"))
                .isEqualTo("B");
        assertThat(transactions(xml.into("edi").out()))
                .isEqualTo(transactions(piped(input, "json").into("edi").out()))
                .contains("B10*1**A>>B*C^D>E", "BIN*3*a*b~", "ST*214*0002~SE*2*0002~");
    }

    @Test
    void whatIsUnmappedComesBack() {
        String input = orders("BEG*00*SA*PO-1**2026X~QQQ*1*A>B~PO1*1*2>3*EA~");
        Run xml = piped(input, "xml", "--include-rejected");
        assertThat(xml.out()).contains("<unmapped>", "<status>rejected</status>");
        assertThat(transactions(xml.into("edi", "--errors", "ignore").out())).isEqualTo(transactions(input));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "UTF-32", "UTF-32LE"})
    void theBytesOutrankTheDeclaration(String charset) {
        String xml = "\r\n<?xml version=\"1.0\" encoding=\"utf-16\"?>" + ORDER;
        assertThat(piped(xml.getBytes(Charset.forName(charset)), "edi").out()).contains("BEG*00*SA*CAFÉ*");
    }

    @Test
    void aLegacyEncodingMustBeDeclared() {
        String declared = "<?xml version='1.0' encoding='ISO-8859-1'?>" + ORDER;
        assertThat(piped(declared.getBytes(ISO_8859_1), "edi").out()).contains("CAFÉ");
        assertThat(piped(ORDER.getBytes(ISO_8859_1), "edi").err()).contains("the XML is not in UTF-8");
    }

    @Test
    void xmlMayBeSpelledAsOtherToolsSpellIt() {
        String xml = ORDER.replace("<purchaseOrder>", "<purchaseOrder xmlns='urn:erp'><!-- exported -->")
                .replace("CAFÉ", "<![CDATA[A&]]>B")
                .replace("<quantity>2<", "<unitPrice/><quantity> +02. <")
                .replace("<purpose>", "<lines><quantity>.5</quantity></lines><purpose>");
        assertThat(piped(xml, "edi").out()).contains("BEG*00*SA*A&B**20261119~PO1**0.5~PO1**2*EA~CTT*2~");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <quantity>2</quantity> | <quantty>2</quantty> | document/lines[1]/quantty: there is no such field; did you mean quantity?
            <quantity>2<           | <quantity>2,5<       | document/lines[1]/quantity: expected a number
            <lines>                | <lines unit="EA">    | document/lines[1]: there is no attribute "unit"
            <lines>                | <lines>two           | document/lines[1]: expected elements, but found the text "two"
            <unit>EA               | <unit><b/>EA         | document/lines[1]/unit: expected text
            <unit>                 | <unit/><unit>        | document/lines[1]/unit: the element is given twice
            purchaseOrder>         | order>               | the element "order" is not a type of document
            """)
    void aBadDocumentIsRefusedWithItsLineAndPathAndTheNextIsWritten(String from, String to, String message) {
        Run run = piped("\n<x12>\n" + ORDER.replace(from, to) + ORDER + "</x12>", "edi");
        assertThat(run.err()).startsWith("-:3: " + message);
        assertThat(run.out()).containsOnlyOnce("ST*850*");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void malformedXmlEndsItsFileWithWhatCameBeforeWellEnveloped() {
        Run run = piped("<x12>" + ORDER + "<purchaseOrder></x12>", "edi");
        assertThat(run.err()).contains("-:8: this is not well-formed XML at line 8");
        assertThat(run.into("validate").out()).contains("1 accepted, 0 rejected");
    }

    @Test
    void aDoctypeIsRefusedAndItsEntitiesAreNeverRead(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret.txt"), "HUSH");
        String doctype = "<!DOCTYPE purchaseOrder [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>";
        Run run = piped(doctype + ORDER.replace("CAFÉ", "&e;"), "edi");
        assertThat(run.err()).contains("a DOCTYPE is not allowed").doesNotContain("HUSH");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void xmlIsHeldToTheLimits() {
        String deep = "<shipNotice><document><levels>" + "<children>".repeat(50_000);
        assertThat(piped(deep, "edi").err()).contains("json-depth limit");
        assertThat(piped(ORDER.replace("CAFÉ", "A".repeat(100_000)), "edi", "--limit", "json-size=50K")
                        .err())
                .contains("json-size limit");
    }
}
