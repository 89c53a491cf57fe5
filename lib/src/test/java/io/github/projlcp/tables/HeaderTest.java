package io.github.projlcp.tables;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class HeaderTest extends Scratch {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Price,Open,Open,Low,Low/Ticker,A,B,A,B/Day,,,, | Day,Open A,Open B,Low A,Low B
          Price,Open,High,Low,Close/Ticker,A,A,A,A/Day,,,, | Day,Open A,High A,Low A,Close A
          ,Open,Open,Low,Low/,A,B,A,B                    | date,Open A,Open B,Low A,Low B
          ,Open,,Low,/Day,A,B,A,B                        | Day,Open A,Open B,Low A,Low B
          Day,Open,,Low,/,A,B,A,B                        | Day,Open A,Open B,Low A,Low B
          Day,w,x,y,z/,kg,kg,-,m                         | Day,w kg,x kg,y,z m
          Day,w,x,y,z/,,,,m                              | Day,w,x,y,z m
          ,In,,Out,/,u,v,u,v/Day,kg,kg,t,t               | Day,In u kg,In v kg,Out u t,Out v t
          ,In,In,Out,Out/Day,2019,2020,2019,2020         | Day,In 2019,In 2020,Out 2019,Out 2020
          ,X1,X2,X3,Y/Day,w,x,y,z                        | Day,w,x,y,z
          P,Open,Open,Low,Low/T,A,B,A,B//Day,,,,         | Day,Open A,Open B,Low A,Low B
          Day,w,w,x,x/Unnamed: 0_level_1,u,v,u,v         | Day,w u,w v,x u,x v
          """)
  void rowsOfNamesAreJoinedTopFirst(String header, String names) {
    Table table = read(header.replace('/', '\n') + "\n2024-03-01,1,2,3,4\n2024-03-04,5,6,7,8\n");
    assertEquals(List.of(names.split(",")), table.columnNames());
    assertEquals(2, table.rowCount());
    assertEquals(8, Tables.matrix(table).get(1, 3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tree,a,b\nElm,felled,felled\nYew,1,2\nOak,3,4\n",
        "tree,a,b\nElm,,\nYew,1,2\nOak,3,4\n",
        "tree,a,b\nElm,oops,1\nYew,1,2\nOak,3,4\n",
        "tree,a,b\nElm,2019,2020\nYew,1,2\nOak,3,4\n",
        "tree,from,to\n\nElm,2019,2020\n\nYew,1,2\n\nOak,3,4\n",
        "a,b\noops,\n1,2\n3,4\n",
        "name,a\n#1,\n2,5\n3,6\n",
        "a\noops\n1\n2\n",
        "who,out,back\nAl,1A,2C\nBo,3K,12B\nCy,4B,9K\n"
      })
  void aFirstRowWithFaultsIsStillData(String text) {
    assertEquals(3, read(text).rowCount());
  }

  @Test
  void theNumberOfHeaderRowsCanBeStated() {
    String text = "tree,a,b\nname,m,m\nYew,1,2\n";
    assertEquals("tree name=['Yew'] a m=[1.0] b m=[2.0]", show(read(text, DEFAULTS.headerRows(2))));
    assertEquals(2, read("a,b\nkg,m\n1,2\n", DEFAULTS.headerRows(1)).rowCount());
  }

  @Test
  void theRowThatNamesAnIndexOfSeveralColumnsIsNoData() {
    assertEquals(
        "g=['a', 'b'] h=['x', 'y'] v low=[1.0, 3.0] v high=[2.0, 4.0]",
        show(read(",,v,v\n,,low,high\ng,h,,\na,x,1,2\nb,y,3,4\n")));
  }

  @Test
  void successiveYearsNameColumns() {
    String text =
        """
        "Origin","A bank",

        "Updated","2020-02-20",

        "Land","Code","1998","1999","2000",
        "Oz","OZ","","","7.5",
        "Ys","YS","","1","2",
        """;
    assertEquals(
        "Land=['Oz', 'Ys'] Code=['OZ', 'YS'] 1998=[null, null] 1999=[null, 1.0] 2000=[7.5, 2.0]",
        show(read(text)));
    assertEquals(
        "unit,geo\\time=['T,OZ', 'T,YS'] 2021=[1.5, null] 2020=[null, 3.0] 2019=[2.0, 4.0]",
        show(read("unit,geo\\time\t2021 \t2020 \t2019 \nT,OZ\t1.5 \t: \t2 \nT,YS\t: c\t3 \t4 \n")));
  }

  @Test
  void yearsBelowARowOfGroupsAreStillNames() {
    assertEquals(
        List.of("Land", "Code", "1998", "1999", "2000"),
        read("Where,,When,,\nLand,Code,1998,1999,2000\nOz,OZ,1,2,3\n").columnNames());
  }

  @Test
  void rowNamesThatTheHeaderLacksAreReadAsRDoes() {
    assertEquals(
        "x=[0.5, null] t=['a \"b\" c', 'd']",
        show(read("\"x\" \"t\"\n\"1\" 0.5 \"a \\\"b\\\" c\"\n\"2\" NA \"d\"\n")));
    for (String text :
        List.of(
            "\"x\" \"y\"\n\"Elm\" 1.5 2\n\"Yew\" 3 4\n",
            "\"x\",\"y\"\n\"Elm\",1.5,2\n\"Yew\",3,4\n",
            "x\ty\nElm\t1.5\t2\nYew\t3\t4\n",
            "x y\nElm 1.5 2\nYew 3 4\n")) {
      assertEquals("name=['Elm', 'Yew'] x=[1.5, 3.0] y=[2.0, 4.0]", show(read(text)), text);
    }
    assertEquals(
        "name=['199901', '199902'] x=[1.5, 3.0] y=[2.0, 4.0]",
        show(
            read("These were made up\nin haste\n\n        x   y\n199901  1.5 2\n199902  3   4\n")));
    assertEquals("x=[5.0, 7.0]", show(read("\"x\"\n\"1\" 5\n\"2\" 7\n")));
  }

  @Test
  void aCellThatWasCutInTwoIsNoRowName() {
    assertRefused(() -> read("tree,x\nElm,1,5\nYew,2,25\n"), "line 2");
    assertRefused(() -> read("\"tree\",\"x\"\n\"Elm\",1,5\n\"Yew\",2,25\n"), "line 2");
    assertRefused(() -> read("tree x\nRed Oak 1\nWych Elm 2\n"), "line 2");
  }
}
