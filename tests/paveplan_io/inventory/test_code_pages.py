import pytest

from tests.paveplan_io.inventory.reading import dated, delimited, read, values, warned

STREETS = [
    ("cp1250", "Świętokrzyska|Marszałkowska|Długa|Kościuszki|Łąkowa"),
    ("cp1250", "Národní třída|Václavské náměstí|Nádražní|Školní|Příční"),
    ("cp1250", "Vlaška|Draškovićeva|Trg bana Jelačića|Držićeva|Tkalčićeva"),
    ("cp1251", "Садовая улица|проспект Мира"),
    ("cp1251", "САДОВАЯ УЛИЦА|ПРОСПЕКТ МИРА|НАБЕРЕЖНАЯ"),
    ("cp1251", "Пода Бубаге"),
    ("cp1252", "Calle Bolívar|José Martí|Peñalver"),
    ("cp1252", "CAÑADA RD|AVENIDA DE ESPAÑA"),
    ("cp1252", "Þingholtsstræti|Suðurgata|Lækjargata"),
    ("cp1252", "Allée des Chênes|Mühlenweg|Piazza Libertà|Große Straße"),
    ("cp1253", "Οδός Ερμού|Λεωφόρος Αθηνών|Σταδίου"),
    ("cp1254", "İstiklal Caddesi|Atatürk Bulvarı|Bağdat Caddesi|Çiçek Sokağı"),  # noqa: RUF001
    ("cp1255", "רחוב הרצל|שדרות רוטשילד|בן יהודה"),
    ("cp1256", "طريق المطار|شارع النيل|شارع التحرير"),
    ("cp1257", "Vilniaus gatvė|Laisvės alėja|Žalgirio gatvė|Kęstučio"),
    ("cp874", "ถนนสุขุมวิท|ถนนสีลม|ถนนเจริญกรุง"),
    ("cp850", "Hauptstraße|Mühlenweg|Königsallee|Gärtnerstraße"),
    ("mac_roman", "Rue de l'Église|Allée des Chênes|Avenue du Général Leclerc"),
    ("gbk", "中山路|人民大道|解放南路"),
    ("gbk", "次加祭侧次加祭侧"),
    ("cp932", "さくら通り|中央通り|国道一号"),
    ("cp949", "세종대로|테헤란로|중앙로"),
    ("cp949", "닙뻤뵨 둔왹"),
    ("gbk", "建国路 东段|建国路 西段|和平路 北段"),
    ("cp950", "中山北路|忠孝東路|仁愛路"),
]


@pytest.mark.parametrize(("encoding", "streets"), STREETS)
def test_a_few_street_names_tell_the_code_page(encoding, streets):
    names = streets.split("|") * 5
    rows = [["id", "name", "area", "pci"], *([n, name, 9, 9] for n, name in enumerate(names))]

    inventory = read(delimited(rows).encode(encoding))

    assert values(inventory, "name") == names
    assert "inventory.encoding" in warned(inventory)


def test_full_width_letters_match_their_plain_forms():
    def wide(text):
        return "".join(chr(ord(letter) + 0xFEE0) for letter in text)

    rows = [["id", "area", "PCI2024", "Class", "When"], ["a", "9", "none", "A1", "2020/5/1"]]
    options = {"families": {"a1": "major"}, "missing": {"pci": ["none"]}, "defaults": {"pci": 50}}
    content = delimited([map(wide, row) for row in rows])

    inventory = read(content, dated(("major", "local"), columns={"survey_date": "When"}, **options))

    assert (values(inventory, "family"), values(inventory, "pci")) == (["major"], [50])


def test_a_guessed_code_page_is_warned_of_where_only_a_cross_street_shows_it():
    content = "id,name,area,pci,From St,To St\na,Main St,10,60,般军舰槐般军舰槐,Elm St\n".encode("gbk")
    assert "does not state its encoding" in warned(read(content))
