package org.recourse.model.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recourse.api.InputException;

class CsvFilesTest {
    @TempDir
    Path directory;

    @Test
    void namesStayTextAndValuesReadBackExactly() throws IOException {
        Map<String, Double> values = new LinkedHashMap<>();
        for (String name : List.of("=1+1", "'=1", "-x", "@a", "flow[a,b]", "say \"x\"", "Åre", "value")) {
            values.put(name, (values.size() - 2) / 3e7);
        }
        values.put("eighths", 1.125);
        Path file = directory.resolve("decision.csv");
        CsvFiles.write(
                file,
                List.of("name", "value"),
                values.entrySet().stream()
                        .map(entry -> List.of(entry.getKey(), entry.getValue()))
                        .toList());
        assertThat(Files.readString(file)).startsWith("name,value\n'=1+1,-6.6");
        assertThat(CsvFiles.readValues(file)).containsExactlyEntriesOf(values);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x[a,b],1250\ny,-0.5",
                "x[a,b];1250\ny;-0,5",
                "```csv\nname,value\nx[a,b],１２５０\ny,(0.5)\n```",
                "name;value\nx[a,b];1\u00a0250\ny;0,5-",
                "column,amount\nx[a,b],1250\ny,-50%",
                "My plan\n\nVALUE;Name\n1.250;x[a,b]\n;\n-0,5;y\n",
                "sep=|\nname|value\nx[a,b]|1 250\ny|\u22120.5",
                "name\tvalue\nx[a,b]\t1,250\ny\t-0.5",
                "name, value\r\n\"x[a,b]\", \"1,250.00\"\r\ny, -5e-1,,"
            })
    void readsWhatSpreadsheetsSave(String text) throws IOException {
        Path file = Files.writeString(directory.resolve("plan.csv"), text, StandardCharsets.UTF_16);
        assertThat(CsvFiles.readValues(file)).isEqualTo(Map.of("x[a,b]", 1250.0, "y", -0.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name;value/x;1.250     | plan.csv:2: '1.250' is ambiguous
            name,value/x,"1,250"   | plan.csv:2: '1,250' is ambiguous
            name,value/x,1,5       | plan.csv:2: The row has 3 cells
            name,value/x,1/x,2     | plan.csv:3: 'x' has a value already
            name,value/x,many      | plan.csv:2: The cell for 'x' holds 'many'
            x,1/name,value/y,2     | plan.csv:1: This row has values
            /                      | plan.csv:1: The file is empty
            """)
    void namesWhatIsAmbiguous(String text, String message) {
        Path file = directory.resolve("plan.csv");
        TextFiles.write(file, text.replace('/', '\n'));
        assertThatThrownBy(() -> CsvFiles.readValues(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
