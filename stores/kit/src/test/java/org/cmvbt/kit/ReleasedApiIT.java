package org.cmvbt.kit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** Reads what japicmp's plugin made of the three public packages. It runs in this module, which sees them all. */
class ReleasedApiIT {
    @Test
    void whatWasWrittenForTheReleaseStillCompilesAndLinks() throws Exception {
        assertThat(breaks("release")).isEmpty();
    }

    /** The canary's Retention has the constant GONE, and its Snapshot lacks version(). */
    @Test
    void aLostConstantAndANewDutyForImplementersAreNoticed() throws Exception {
        assertThat(breaks("canary")).contains("GONE: FIELD_REMOVED", "version: METHOD_ADDED_TO_INTERFACE");
    }

    private static List<String> breaks(String execution) throws Exception {
        NodeList changes = (NodeList) XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        "//compatibilityChange[@binaryCompatible='false' or @sourceCompatible='false']",
                        new InputSource("target/japicmp/" + execution + ".xml"),
                        XPathConstants.NODESET);
        return IntStream.range(0, changes.getLength())
                .mapToObj(i -> (Element) changes.item(i))
                .map(change -> ((Element) change.getParentNode().getParentNode()).getAttribute("name") + ": "
                        + change.getAttribute("type"))
                .toList();
    }
}
