package io.camelx12.camel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.camelx12.Edi;
import io.camelx12.syntax.Transaction;
import io.camelx12.syntax.X12Exception;
import java.io.ByteArrayInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValuePathTest extends RouteTest {
    private static final String ORDER = Edi.order("""
            BEG*00*SA*false**20261119
            REF*DP*877**ZZ>INNER
            N1*BT*HEAD OFFICE*92*1
            N4*ALBANY*NY
            N1*ST*DEPOT*92*9117
            N4*RENO*NV
            N1*SF*NO ADDRESS
            PO1*1*2*EA*3.5**VP*TOWEL
            PID*F****WHITE
            PO1*2*4*EA*1**VP*BOLT
            PID*F****STEEL
            PID*F****LONG
            N1*MA*STORE*92*12""");

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "BEG01; 00",
                "BEG04; ",
                "CUR02; ",
                "ST01; 850",
                "GS02; NWAPP",
                "ISA06; NORTHWIND",
                "REF04-02; INNER",
                "N104; 1,9117,12",
                "N104[N101=ST]; 9117",
                "N104[N102 = 'HEAD OFFICE'][N103=92]; 1",
                "N401[N101=ST]; RENO",
                "N401[N101=SF]; ",
                "N102[N402=NV]; DEPOT",
                "PID05[PO101=2]; STEEL,LONG",
                "PO107[PID05=LONG]; BOLT",
                "PO107[N101=MA]; BOLT",
                "PO107[BEG02=SA]; TOWEL,BOLT",
                "BEG02[GS01=PO]; SA",
                "BEG02[GS01=IN]; "
            })
    void aPathGivesItsValuesInOrder(String path, String expected) {
        assertThat(String.join(",", X12.values(Edi.read(ORDER).get(0), path)))
                .isEqualTo(expected == null ? "" : expected);
    }

    @Test
    void aConditionFollowsTheHierarchyOfAShipNotice() {
        Transaction notice = Edi.read(Edi.wrap("856", "004010", """
                BSN*00*S1*20261201*0930
                HL*1**S
                HL*2*1*O
                PRF*PO-1
                HL*3*1*O
                PRF*PO-2
                HL*4*2*I
                LIN**VP*TOWEL
                HL*5*3*I
                LIN**VP*BOLT""")).get(0);

        assertThat(X12.values(notice, "LIN03[PRF01=PO-1]")).containsExactly("TOWEL");
    }

    @ParameterizedTest
    @CsvSource({
        "BEG03, true",
        "BEG04, false",
        "BEG01 == 00, true",
        "BEG01 == 0, false",
        "PO107 == BOLT, true",
        "PO107 != BOLT, false",
        "CUR02 != USD, true",
        "all(CUR02), false"
    })
    void aPredicateReadsRawX12(String predicate, boolean expected) throws Exception {
        routes(route -> route.from("direct:in")
                .filter()
                .language("x12", predicate)
                .filter()
                .language("x12", predicate)
                .to("mock:matched"));

        assertThat(send(new ByteArrayInputStream(Edi.bytes(ORDER))).getException())
                .isNull();
        assertThat(received("matched")).hasSize(expected ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "BEG", "BEG00", "beg03", "N104[N101]", "BEG03 > 5"})
    void aMalformedPathIsRefusedAtOnce(String path) {
        assertThatThrownBy(() -> new X12Language().createPredicate(path))
                .isInstanceOf(X12Exception.class)
                .hasMessageContaining("path");
    }
}
