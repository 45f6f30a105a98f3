<!-- The standard declarations, as biblatex's manual gives them. A control file that says
     declarations="standard" starts from these. Where the real biblatex writes one name, a list may stand. -->
<controlfile>
  <options type="global">
    <option><key>sortcase sortupper mincitenames minbibnames minsortnames minalphanames minitems</key><value>1</value></option>
    <option><key>mincrossrefs minxrefs</key><value>2</value></option>
    <option><key>maxcitenames maxbibnames maxsortnames maxalphanames maxitems</key><value>3</value></option>
    <option><key>usetranslator</key><value>0</value></option>
    <option><key>alphaothers sortalphaothers</key><value>+</value></option>
    <option><key>presort</key><value>mm</value></option>
    <option><key>sortingtemplatename</key><value>nty</value></option>
    <option>
      <key>labelnamespec</key>
      <value>shortauthor</value><value>author</value><value>shorteditor</value><value>editor</value>
      <value>translator</value>
    </option>
    <option><key>labeltitlespec</key><value>shorttitle</value><value>title</value><value>maintitle</value></option>
    <option>
      <key>labeldatespec</key>
      <value>date</value><value>year</value><value>eventdate</value><value>origdate</value><value>urldate</value>
      <value type="string">nodate</value>
    </option>
  </options>

  <optionscope type="ENTRY">
    <option datatype="boolean" backendout="1">useauthor useeditor usetranslator useprefix skipbib skipbiblist skiplab
      giveninits doi url isbn eprint</option>
    <option backendout="1">indexing maxcitenames mincitenames maxbibnames minbibnames maxsortnames minsortnames
      maxalphanames minalphanames</option>
    <option>uniquename uniquelist presort</option>
    <option backendin="maxcitenames,maxbibnames,maxsortnames">maxnames</option>
    <option backendin="mincitenames,minbibnames,minsortnames">minnames</option>
    <option backendin="uniquename=false,uniquelist=false,skipbib=true,skipbiblist=true,skiplab=true">dataonly</option>
  </optionscope>
  <optionscope type="NAMELIST"><option datatype="boolean" backendout="1">useprefix</option></optionscope>
  <optionscope type="NAME"><option datatype="boolean" backendout="1">useprefix</option></optionscope>

  <datamodel>
    <constants><constant name="nameparts">family,given,prefix,suffix</constant></constants>
    <fields>
      <field datatype="literal">abstract addendum annotation booksubtitle booktitle booktitleaddon chapter edition
        eid entrysubtype eprintclass eprinttype eventtitle howpublished isbn issn issue journalsubtitle journaltitle
        label langid mainsubtitle maintitle maintitleaddon note number pagetotal part pubstate relatedtype series
        shorthand shorttitle subtitle title titleaddon type venue version</field>
      <field datatype="literal" skip_output="true">presort sortkey sorttitle</field>
      <field datatype="literal" fieldtype="list">institution language location organization publisher</field>
      <field datatype="literal" format="xsv">keywords</field>
      <field datatype="literal" format="xsv" skip_output="true">options relatedoptions</field>
      <field datatype="integer">sortyear volume volumes</field>
      <field datatype="name" fieldtype="list">author bookauthor editor shortauthor shorteditor translator</field>
      <field datatype="name" fieldtype="list" skip_output="true">sortname</field>
      <field datatype="date" skip_output="true">date eventdate origdate urldate</field>
      <field datatype="range">pages</field>
      <field datatype="verbatim">doi eprint file</field>
      <field datatype="uri">url</field>
      <field datatype="entrykey">crossref xref</field>
      <field datatype="entrykey" format="xsv">related</field>
      <field datatype="entrykey" format="xsv" skip_output="true">entryset ids xdata</field>
    </fields>
  </datamodel>

  <!-- BibTeX's names for types and fields. -->
  <sourcemap>
    <maps level="driver">
      <map>
        <map_step field_set="day" null="1"/>
        <map_step type_source="conference" type_target="inproceedings"/>
        <map_step type_source="electronic" type_target="online"/>
        <map_step type_source="www" type_target="online"/>
        <map_step type_source="mastersthesis" type_target="thesis" field_set="type" field_value="mathesis"/>
        <map_step type_source="phdthesis" type_target="thesis" field_set="type" field_value="phdthesis"/>
        <map_step type_source="techreport" type_target="report" field_set="type" field_value="techreport"/>
        <map_step field_source="address" field_target="location"/>
        <map_step field_source="archiveprefix" field_target="eprinttype"/>
        <map_step field_source="journal" field_target="journaltitle"/>
        <map_step field_source="key" field_target="sortkey"/>
        <map_step field_source="primaryclass" field_target="eprintclass"/>
        <map_step field_source="school" field_target="institution"/>
      </map>
    </maps>
  </sourcemap>

  <inheritance>
    <inherit>
      <type_pair source="mvbook book" target="inbook bookinbook suppbook"/>
      <field source="author" target="author"/><field source="author" target="bookauthor"/>
    </inherit>
    <inherit>
      <type_pair source="mvbook" target="book inbook bookinbook suppbook"/>
      <type_pair source="mvcollection mvreference" target="collection reference incollection inreference suppcollection"/>
      <type_pair source="mvproceedings" target="proceedings inproceedings"/>
      <field source="title" target="maintitle"/><field source="subtitle" target="mainsubtitle"/>
      <field source="titleaddon" target="maintitleaddon"/><field source="shorttitle sorttitle" skip="true"/>
    </inherit>
    <inherit>
      <type_pair source="book" target="inbook bookinbook suppbook"/>
      <type_pair source="collection reference" target="incollection inreference suppcollection"/>
      <type_pair source="proceedings" target="inproceedings"/>
      <field source="title" target="booktitle"/><field source="subtitle" target="booksubtitle"/>
      <field source="titleaddon" target="booktitleaddon"/><field source="shorttitle sorttitle" skip="true"/>
    </inherit>
    <inherit>
      <type_pair source="periodical" target="article suppperiodical"/>
      <field source="title" target="journaltitle"/><field source="subtitle" target="journalsubtitle"/>
      <field source="titleaddon shorttitle sorttitle" skip="true"/>
    </inherit>
    <inherit>
      <type_pair source="*" target="*"/>
      <field source="ids crossref xref entryset entrysubtype label options presort related relatedoptions relatedtype
        shorthand sortkey" skip="true"/>
    </inherit>
  </inheritance>

  <uniquenametemplate>
    <namepart use="1" base="1">prefix</namepart><namepart base="1">family</namepart><namepart>given</namepart>
  </uniquenametemplate>
  <extradatespec><scope><field>labelyear</field><field>year</field></scope></extradatespec>
  <labelalphanametemplate>
    <namepart use="1" pre="1" substring_width="1" substring_compound="1">prefix</namepart><namepart>family</namepart>
  </labelalphanametemplate>
  <labelalphatemplate>
    <labelelement>
      <labelpart final="1">shorthand</labelpart>
      <labelpart>label</labelpart>
      <labelpart substring_width="3" ifnames="1">labelname</labelpart>
      <labelpart substring_width="1">labelname</labelpart>
    </labelelement>
    <labelelement><labelpart substring_width="2" substring_side="right">year</labelpart></labelelement>
  </labelalphatemplate>

  <sortingnamekeytemplate>
    <keypart><part use="1">prefix</part><part>family</part></keypart>
    <keypart><part>given</part></keypart>
    <keypart><part>suffix</part></keypart>
    <keypart><part use="0">prefix</part></keypart>
  </sortingnamekeytemplate>
  <sortingtemplate name="none">
    <sort><sortitem>citeorder</sortitem></sort>
    <sort><sortitem>intciteorder</sortitem></sort>
  </sortingtemplate>
  <sortingtemplate name="nty">
    <sort><sortitem>presort</sortitem></sort>
    <sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort><sortitem>sortname author editor translator sorttitle title</sortitem></sort>
    <sort><sortitem>sorttitle title</sortitem></sort>
    <sort><sortitem>sortyear year</sortitem></sort>
    <sort><sortitem>volume</sortitem><sortitem literal="1">0</sortitem></sort>
  </sortingtemplate>
  <sortingtemplate name="nyt">
    <sort><sortitem>presort</sortitem></sort>
    <sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort><sortitem>sortname author editor translator sorttitle title</sortitem></sort>
    <sort><sortitem>sortyear year</sortitem></sort>
    <sort><sortitem>sorttitle title</sortitem></sort>
    <sort><sortitem>volume</sortitem><sortitem literal="1">0</sortitem></sort>
  </sortingtemplate>
  <sortingtemplate name="nyvt">
    <sort><sortitem>presort</sortitem></sort>
    <sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort><sortitem>sortname author editor translator sorttitle title</sortitem></sort>
    <sort><sortitem>sortyear year</sortitem></sort>
    <sort><sortitem>volume</sortitem><sortitem literal="1">0</sortitem></sort>
    <sort><sortitem>sorttitle title</sortitem></sort>
  </sortingtemplate>
  <sortingtemplate name="anyt">
    <sort><sortitem>presort</sortitem></sort>
    <sort><sortitem>labelalpha</sortitem></sort>
    <sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort><sortitem>sortname author editor translator sorttitle title</sortitem></sort>
    <sort><sortitem>sortyear year</sortitem></sort>
    <sort><sortitem>sorttitle title</sortitem></sort>
    <sort><sortitem>volume</sortitem><sortitem literal="1">0</sortitem></sort>
  </sortingtemplate>
  <sortingtemplate name="anyvt">
    <sort><sortitem>presort</sortitem></sort>
    <sort><sortitem>labelalpha</sortitem></sort>
    <sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort><sortitem>sortname author editor translator sorttitle title</sortitem></sort>
    <sort><sortitem>sortyear year</sortitem></sort>
    <sort><sortitem>volume</sortitem><sortitem literal="1">0</sortitem></sort>
    <sort><sortitem>sorttitle title</sortitem></sort>
  </sortingtemplate>
  <sortingtemplate name="ynt">
    <sort><sortitem>presort</sortitem></sort>
    <sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort><sortitem>sortyear year</sortitem><sortitem literal="1">9999</sortitem></sort>
    <sort><sortitem>sortname author editor translator sorttitle title</sortitem></sort>
    <sort><sortitem>sorttitle title</sortitem></sort>
  </sortingtemplate>
  <sortingtemplate name="ydnt">
    <sort><sortitem>presort</sortitem></sort>
    <sort final="1"><sortitem>sortkey</sortitem></sort>
    <sort sort_direction="descending"><sortitem>sortyear year</sortitem><sortitem literal="1">9999</sortitem></sort>
    <sort><sortitem>sortname author editor translator sorttitle title</sortitem></sort>
    <sort><sortitem>sorttitle title</sortitem></sort>
  </sortingtemplate>
</controlfile>
